#include "Splines/ModelKinds.h"

#include "Splines/DmsModel.h"

namespace simplex_splines {

std::unique_ptr<Model> readModelOfKind(const ModelRecord& record, const Quantity& quantity,
                                       const Progress& progress) {
  const std::string& kind = record.text("Kind");
  const bool isPlane = record.single<Index>("Dimension") == 2;
  if (kind == "DMS" && isPlane) return readDmsModel<2>(record, quantity, progress);
  if (kind == "DMS") return readDmsModel<3>(record, quantity, progress);
  refuse("The model is of the kind '", kind,
         "', which this plugin does not know. Update SimplexSplines to open it.");
}

}  // namespace simplex_splines
