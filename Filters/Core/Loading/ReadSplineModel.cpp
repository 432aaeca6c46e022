#include "Loading/ReadSplineModel.h"

#include "Model/RecordGeometry.h"
#include "Splines/Dms/CutRecord.h"
#include "Splines/Dms/DmsSpace.h"
#include "Splines/Simplicial/SimplicialSpace.h"

namespace simplex_splines {

namespace {

template <int Dim>
std::vector<Facet<Dim>> readCreases(const ModelRecord& record, Index vertexCount) {
  if (Dim == 3 || record.entries.count("CreaseEdges") == 0) return {};
  const std::vector<Index>& ids = record.table<Index>("CreaseEdges", Dim);
  std::vector<Facet<Dim>> creases(ids.size() / Dim);
  for (size_t i = 0; i < ids.size(); ++i) {
    if (ids[i] < 0 || ids[i] >= vertexCount)
      ModelRecord::damaged("CreaseEdges names a vertex that does not exist");
    creases[i / Dim][i % Dim] = ids[i];
  }
  return creases;
}

template <int Dim>
std::shared_ptr<const SplineSpace<Dim>> readSpace(const ModelRecord& record) {
  const bool isDms = record.text("Kind") == "DMS";
  const auto degree = record.single<Index>("Degree");
  if (degree < 1 || degree > highestDegree || (!isDms && degree != 2))
    ModelRecord::damaged("its degree is ", degree);
  Mesh<Dim> mesh = readMesh<Dim>(record, "Mesh");
  Points<Dim> knots = degree > 1 ? readPoints<Dim>(record, "Knots") : Points<Dim>();
  if (knots.size() != mesh.vertices.size() * (isDms ? degree - 1 : 2))
    ModelRecord::damaged("Knots has the wrong length");
  std::vector<Facet<Dim>> creases = readCreases<Dim>(record, mesh.vertexCount());
  return reportingDamage([&]() -> std::shared_ptr<const SplineSpace<Dim>> {
    if constexpr (Dim == 2) {
      if (!isDms)
        return std::make_shared<SimplicialSpace>(std::move(mesh), std::move(knots), std::move(creases));
    }
    return std::make_shared<DmsSpace<Dim>>(std::move(mesh), degree, std::move(knots), std::move(creases));
  });
}

BoundLimits readBoundLimits(const ModelRecord& record) {
  BoundLimits limits;
  for (const auto& [name, limit] : {std::pair{"LowerLimit", &limits.lower}, {"UpperLimit", &limits.upper}}) {
    if (record.entries.count(name) == 0) continue;
    *limit = record.single<double>(name);
    if (!std::isfinite(*limit)) ModelRecord::damaged(name, " is not a finite number");
  }
  if (limits.lower > limits.upper) ModelRecord::damaged("LowerLimit is above UpperLimit");
  return limits;
}

}  // namespace

template <int Dim>
std::unique_ptr<Model> readSplineModel(const ModelRecord& record, const Quantity& quantity,
                                       const Progress& progress) {
  const Frame<Dim> frame = readFrame<Dim>(record);
  Mesh<Dim> region = readMesh<Dim>(record, "Domain");
  auto space = readSpace<Dim>(record);
  if (const auto whole = std::dynamic_pointer_cast<const DmsSpace<Dim>>(space))
    space = readCuts(record, whole);
  const auto domain =
      reportingDamage([&] { return std::make_shared<Domain<Dim>>(std::move(region), frame.tolerance()); });
  const Eigen::MatrixXd coefficients = readCoefficients(record, "Coefficients", space->coefficientCount());
  std::optional<Eigen::MatrixXd> offsets;
  if (record.entries.count("BoundOffsets") != 0) {
    offsets = readCoefficients(record, "BoundOffsets", space->coefficientCount());
    if (offsets->cols() != 2 * coefficients.cols() || offsets->minCoeff() < 0) {
      ModelRecord::damaged("BoundOffsets is negative or has the wrong number of components");
    }
  }
  auto detail = Detail<Dim>::read(record, static_cast<int>(coefficients.cols()), space->mesh().cellCount());
  if (!detail.empty() && dynamic_cast<const DmsSpace<Dim>*>(space.get()) == nullptr)
    ModelRecord::damaged("only a DMS spline can have detail");
  if (!detail.empty() && space->cuts() != nullptr)
    ModelRecord::damaged("a spline with FaultVertices cannot have detail");
  auto model =
      std::make_unique<SplineModel<Dim>>(quantity, frame, domain, space, coefficients, std::move(offsets),
                                         progress, std::move(detail), readBoundLimits(record));
  model->setErrors(ErrorMap<Dim>::read(record, space, model->componentCount()));
  return model;
}

template std::unique_ptr<Model> readSplineModel<2>(const ModelRecord&, const Quantity&, const Progress&);
template std::unique_ptr<Model> readSplineModel<3>(const ModelRecord&, const Quantity&, const Progress&);

}  // namespace simplex_splines
