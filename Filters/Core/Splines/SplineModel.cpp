#include "Splines/SplineModel.h"

#include "Model/RecordGeometry.h"

namespace simplex_splines {
namespace {

/// How many times the field error a bound lies above the fit.
double fieldErrorsIn(Bound bound) {
  return bound == Bound::Upper95 ? halfWidthOf95 : bound == Bound::Lower95 ? -halfWidthOf95 : 0;
}

}  // namespace

template <int Dim>
SplineModel<Dim>::SplineModel(Quantity quantity, const Frame<Dim>& frame,
                              std::shared_ptr<const Domain<Dim>> domain,
                              std::shared_ptr<const SplineSpace<Dim>> space, Eigen::MatrixXd coefficients,
                              std::optional<Eigen::MatrixXd> offsets, const Progress& progress,
                              Detail<Dim> detail, BoundLimits limits)
    : SplineModel::JetSourceAdapter(std::move(quantity), frame, std::move(domain), {space, &space->mesh()},
                                    space->cuts()),
      space_(std::move(space)),
      spline_(space_->spline(std::move(coefficients), progress)),
      offsets_(offsets ? space_->spline(std::move(*offsets), progress.at(1)) : nullptr),
      detail_(std::move(detail)),
      limits_(limits) {}

template <int Dim>
SplineModel<Dim>::SplineModel(const SplineModel& other, Detail<Dim> detail)
    : SplineModel::JetSourceAdapter(other.quantity(), other.frame(), other.sharedDomain(),
                                    {other.space_, &other.mesh()}, other.cuts()),
      space_(other.space_),
      spline_(other.spline_),
      offsets_(other.offsets_),
      detail_(std::move(detail)),
      limits_(other.limits_),
      errors_(other.errors_) {}

template <int Dim>
BreakLines SplineModel<Dim>::breakLines() const {
  BreakLines lines;
  if constexpr (Dim == 2) {
    lines.faults =
        this->cuts() ? this->cuts()->faults->facets().facets() : slitsOf(space_->mesh(), space_->adjacency());
    lines.creases = segmentsOf(space_->mesh(), space_->creases());
  }
  return lines;
}

/// The change is taken from the slope of the base, which every rank has, and from the error of that slope.
template <int Dim>
void SplineModel<Dim>::widenErrorsOutside(Index count, const Model::PositionSource& source,
                                          const Samples& samples) const {
  if (std::find(samples.inside, samples.inside + count, 0) == samples.inside + count) return;
  // The slope of an error is about its size over its range. The intervals are best with this share of that,
  // on simulated fields with other seeds than the benchmark's.
  constexpr double shareOfSlopeError = 0.3;
  const NodeErrors nodes = errors_->atNodes();
  const auto slopeErrorsAt =
      errors_->roughSamplerOf(shareOfSlopeError * nodes.field.cwiseQuotient(nodes.range));
  parallelRanges(count, Model::batchSize, [&](Index begin, Index end) {
    std::vector<Jet<Dim, 1>> jets(componentCount());
    for (Index i = begin; i < end; ++i) {
      if (samples.inside[i] != 0) continue;
      Point<3> position;
      source(i, i + 1, position.data());
      Point<Dim> nearest;
      Index cell = noIndex;
      this->locateBatch(position.data(), 1, Outside::Nearest, &nearest, &cell, nullptr);
      if (cell == noIndex) continue;
      spline_->jetsAt(&nearest, &cell, 1, jets.data());
      std::vector<Jet<Dim, 0>> slopeErrors(jets.size());
      slopeErrorsAt({nearest}, {cell}, slopeErrors.data());
      const double distance = (this->frame().toModel(Point<Dim>(position.head<Dim>())) - nearest).norm();
      const Samples own = samples.from(i, jets.size());
      for (size_t c = 0; c < jets.size(); ++c) {
        for (double* error : {own.fieldErrors + c, own.standardErrors + c})
          *error = std::hypot(
              *error, distance * std::hypot(jets[c].tangent().gradient.norm(), slopeErrors[c].value()));
      }
    }
  });
}

template <int Dim>
void SplineModel<Dim>::writeBounds(const Points<Dim>& points, const std::vector<Index>& cells,
                                   const Samples& samples) const {
  const size_t components = componentCount();
  std::vector<Jet<Dim, 0>> offsets(2 * components * points.size());
  offsets_->jetsAt(points.data(), cells.data(), countOf(points), offsets.data());
  for (size_t slot = 0; slot < components * points.size(); ++slot) {
    const size_t place = slot % components * points.size() + slot / components;
    // Rounding can make an offset slightly negative, so it is clamped. Adding or subtracting a non-negative
    // number never rounds to the wrong side of the value, so lower <= value <= upper holds exactly.
    const double value = samples.values[slot];
    const double down = std::max(0.0, offsets[place].value());
    const double up = std::max(0.0, offsets[components * points.size() + place].value());
    samples.lower[slot] = std::max(value - down, std::min(limits_.lower, value));
    samples.upper[slot] = std::min(value + up, std::max(limits_.upper, value));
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
  this->requireBound(bound);
  if (fieldErrorsIn(bound) != 0) {
    Eigen::MatrixXd moved = fit;
    for (int c = 0; c < componentCount(); ++c)
      moved.col(c) += errors_->baseOfFieldError(c, fieldErrorsIn(bound));
    return moved;
  }
  if (bound == Bound::Lower) return fit - offsets_->coefficients().leftCols(fit.cols());
  return fit + offsets_->coefficients().rightCols(fit.cols());
}

template <int Dim>
Levels<Dim> SplineModel<Dim>::levelsAddedTo(Bound bound, int component) const {
  this->requireComponent(component);
  this->requireBound(bound);
  return fieldErrorsIn(bound) == 0 ? Levels<Dim>()
                                   : errors_->levelsOfFieldError(component, fieldErrorsIn(bound));
}

template <int Dim>
void SplineModel<Dim>::writeDefinition(ModelRecord& record) const {
  space_->write(record);
  record.entries["Degree"] = {1, std::vector<Index>{space_->degree()}};
  writeFrame(record, this->frame());
  writeMesh(record, "Domain", this->domain().mesh());
  writeMesh(record, "Mesh", space_->originalMesh());
  std::vector<Index> creases;
  for (const Facet<Dim>& crease : space_->creases())
    creases.insert(creases.end(), crease.begin(), crease.end());
  if (!creases.empty()) record.entries["CreaseEdges"] = {Dim, std::move(creases)};
  writeCoefficients(record, "Coefficients", spline_->coefficients());
  if (offsets_) writeCoefficients(record, "BoundOffsets", offsets_->coefficients());
  if (std::isfinite(limits_.lower)) record.entries["LowerLimit"] = {1, std::vector<double>{limits_.lower}};
  if (std::isfinite(limits_.upper)) record.entries["UpperLimit"] = {1, std::vector<double>{limits_.upper}};
  constexpr Index formatWithLimits = 3;
  if (limits_.cutsOff()) record.formatVersion = std::max(record.formatVersion, formatWithLimits);
  detail_.write(record);
  if (errors_) errors_->write(record);
}

template class SplineModel<2>;
template class SplineModel<3>;

}  // namespace simplex_splines
