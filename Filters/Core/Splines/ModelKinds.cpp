#include "Splines/ModelKinds.h"

#include "Splines/ErbsModel.h"
#include "Splines/HierarchicalModel.h"
#include "Splines/SplineModel.h"

namespace simplex_splines {

std::unique_ptr<Model> readModelOfKind(const ModelRecord& record, const Quantity& quantity,
                                       const Progress& progress) {
  const std::string& kind = record.text("Kind");
  const bool isPlane = record.single<Index>("Dimension") == 2;
  if ((kind == "DMS" || kind == "Simplicial") && isPlane)
    return readSplineModel<2>(record, quantity, progress);
  if (kind == "DMS") return readSplineModel<3>(record, quantity, progress);
  if (kind == "ERBS" && isPlane) return readErbsModel(record, quantity);
  if (kind == "HierarchicalBSpline" && isPlane) return readHierarchicalModel(record, quantity);
  refuse("The model is of the kind '", kind,
         "', which this plugin does not know. Update SimplexSplines to open it.");
}

}  // namespace simplex_splines
