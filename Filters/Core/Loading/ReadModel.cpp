#include "Loading/ReadModel.h"

#include "Erbs/ErbsModel.h"
#include "Hierarchical/HierarchicalModel.h"
#include "Loading/ReadSplineModel.h"

namespace simplex_splines {
namespace {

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

}  // namespace

std::unique_ptr<Model> modelFromRecord(ModelRecord record, const Progress& progress, Ranks& ranks) {
  record.checkSeal();
  record.claimParts(ranks);
  Quantity quantity{"", record.single<Index>("ValueIsHeight") != 0, record.single<double>("PlaneHeight")};
  for (const Index byte : record.table<Index>("ValueName", 1)) {
    if (byte < 1 || byte > 255) ModelRecord::damaged("ValueName is not text");
    quantity.name.push_back(static_cast<char>(byte));
  }
  if (quantity.name.empty()) ModelRecord::damaged("ValueName is empty");
  if (!std::isfinite(quantity.planeHeight)) ModelRecord::damaged("PlaneHeight is not finite");
  const auto dimension = record.single<Index>("Dimension");
  if (dimension != 2 && dimension != 3) ModelRecord::damaged("its dimension is ", dimension);
  quantity.isPosition =
      record.entries.count("ValueIsPosition") != 0 && record.single<Index>("ValueIsPosition") != 0;
  quantity.covariates = CovariateTerms::read(record);
  std::unique_ptr<Model> model = readModelOfKind(record, quantity, progress);
  const int components = model->componentCount();
  if ((quantity.isHeight && (dimension != 2 || components != 1)) ||
      (quantity.isPosition && (dimension != 2 || components != 3))) {
    ModelRecord::damaged("a value of ", components, " components in ", dimension,
                         "D cannot place its surface");
  }
  if (quantity.covariates.count() > 0 &&
      (quantity.covariates.coefficients.cols() != components || model->hasBounds()))
    ModelRecord::damaged("its covariates do not suit it");
  return model;
}

}  // namespace simplex_splines
