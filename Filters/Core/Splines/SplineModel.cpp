#include "Splines/SplineModel.h"

#include "Splines/DmsSpace.h"
#include "Splines/RecordGeometry.h"
#include "Splines/SimplicialSpace.h"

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
  return unlessDamaged([&]() -> std::shared_ptr<const SplineSpace<Dim>> {
    if constexpr (Dim == 2) {
      if (!isDms)
        return std::make_shared<SimplicialSpace>(std::move(mesh), std::move(knots), std::move(creases));
    }
    return std::make_shared<DmsSpace<Dim>>(std::move(mesh), degree, std::move(knots), std::move(creases));
  });
}

}  // namespace

template <int Dim>
SplineModel<Dim>::SplineModel(Quantity quantity, const Frame<Dim>& frame,
                              std::shared_ptr<const Domain<Dim>> domain,
                              std::shared_ptr<const SplineSpace<Dim>> space, Eigen::MatrixXd coefficients,
                              std::optional<Eigen::MatrixXd> offsets, const Progress& progress)
    : SplineModel::EveryOrder(std::move(quantity), frame, std::move(domain), {space, &space->mesh()}),
      space_(std::move(space)),
      spline_(space_->spline(std::move(coefficients), progress)),
      offsets_(offsets ? space_->spline(std::move(*offsets), progress.at(1)) : nullptr) {}

template <int Dim>
BreakLines SplineModel<Dim>::breakLines() const {
  BreakLines lines;
  if constexpr (Dim == 2) {
    lines.faults = slitsOf(space_->mesh(), space_->adjacency());
    lines.creases = segmentsOf(space_->mesh(), space_->creases());
  }
  return lines;
}

template <int Dim>
void SplineModel<Dim>::writeBounds(const Points<Dim>& points, const std::vector<Index>& cells,
                                   const Samples& samples) const {
  const size_t components = componentCount();
  std::vector<Jet<Dim, 0>> offsets(2 * components * points.size());
  offsets_->jetsAt(points.data(), cells.data(), countOf(points), offsets.data());
  for (size_t slot = 0; slot < components * points.size(); ++slot) {
    const size_t place = slot % components * points.size() + slot / components;
    // Rounding can make an offset slightly negative, but cannot make a sum cross its first term.
    samples.lower[slot] = samples.values[slot] - std::max(0.0, offsets[place].value());
    samples.upper[slot] =
        samples.values[slot] + std::max(0.0, offsets[components * points.size() + place].value());
  }
}

template <int Dim>
Eigen::VectorXd SplineModel<Dim>::coefficientsOf(Bound bound, int component) const {
  this->requireComponent(component);
  return coefficientsOf(bound).col(component);
}

template <int Dim>
Eigen::MatrixXd SplineModel<Dim>::coefficientsOf(Bound bound) const {
  const Eigen::MatrixXd& fit = spline_->coefficients();
  if (bound == Bound::Fit) return fit;
  this->requireBounds();
  if (bound == Bound::Lower) return fit - offsets_->coefficients().leftCols(fit.cols());
  return fit + offsets_->coefficients().rightCols(fit.cols());
}

template <int Dim>
void SplineModel<Dim>::writeDefinition(ModelRecord& record) const {
  space_->write(record);
  record.entries["Degree"] = {1, std::vector<Index>{space_->degree()}};
  writeFrame(record, this->frame());
  writeMesh(record, "Domain", this->domain().mesh());
  writeMesh(record, "Mesh", space_->mesh());
  std::vector<Index> creases;
  for (const Facet<Dim>& crease : space_->creases())
    creases.insert(creases.end(), crease.begin(), crease.end());
  if (!creases.empty()) record.entries["CreaseEdges"] = {Dim, std::move(creases)};
  writeCoefficients(record, "Coefficients", spline_->coefficients());
  if (offsets_) writeCoefficients(record, "BoundOffsets", offsets_->coefficients());
}

template <int Dim>
std::unique_ptr<Model> readSplineModel(const ModelRecord& record, const Quantity& quantity,
                                       const Progress& progress) {
  const Frame<Dim> frame = readFrame<Dim>(record);
  Mesh<Dim> region = readMesh<Dim>(record, "Domain");
  const auto space = readSpace<Dim>(record);
  const auto domain =
      unlessDamaged([&] { return std::make_shared<Domain<Dim>>(std::move(region), frame.tolerance()); });
  const Eigen::MatrixXd coefficients = readCoefficients(record, "Coefficients", space->coefficientCount());
  std::optional<Eigen::MatrixXd> offsets;
  if (record.entries.count("BoundOffsets") != 0) {
    offsets = readCoefficients(record, "BoundOffsets", space->coefficientCount());
    if (offsets->cols() != 2 * coefficients.cols() || offsets->minCoeff() < 0) {
      ModelRecord::damaged("BoundOffsets is negative or has the wrong number of components");
    }
  }
  return std::make_unique<SplineModel<Dim>>(quantity, frame, domain, space, coefficients, std::move(offsets),
                                            progress);
}

template class SplineModel<2>;
template class SplineModel<3>;
template std::unique_ptr<Model> readSplineModel<2>(const ModelRecord&, const Quantity&, const Progress&);
template std::unique_ptr<Model> readSplineModel<3>(const ModelRecord&, const Quantity&, const Progress&);

}  // namespace simplex_splines
