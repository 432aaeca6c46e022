#include "Model/DomainModel.h"

namespace simplex_splines {

template <int Dim>
DomainModel<Dim>::DomainModel(Quantity quantity, const Frame<Dim>& frame,
                              std::shared_ptr<const Domain<Dim>> domain,
                              std::shared_ptr<const Mesh<Dim>> mesh, const CutCells<Dim>* cuts)
    : Model(std::move(quantity)),
      frame_(frame),
      domain_(std::move(domain)),
      mesh_(std::move(mesh)),
      cuts_(cuts),
      locator_(*mesh_, domain_->coverTolerance(), cuts != nullptr ? cuts->originalCount() : noIndex),
      whollyInside_(cuts != nullptr ? cuts->originalCount() : mesh_->cellCount()) {
  parallelEach(countOf(whollyInside_), [&](Index cell) {
    const Corners<Dim> corners = mesh_->corners(cell);
    whollyInside_[cell] = static_cast<char>(!domain_->boundaryMeets(corners, domain_->coverTolerance()) &&
                                            domain_->contains(centroid(corners)));
  });
}

template <int Dim>
void DomainModel<Dim>::evaluateBatch(const double* positions, Index count, Outside outside,
                                     const Samples& samples) const {
  Points<Dim> points(count);
  std::vector<Index> cells(count);
  locateBatch(positions, count, outside, points.data(), cells.data(), samples.inside);
  sampleBatch(points, cells, samples);
}

template <int Dim>
void DomainModel<Dim>::locateBatch(const double* positions, Index count, Outside outside, Point<Dim>* points,
                                   Index* cells, char* inside) const {
  for (Index i = 0; i < count; ++i) points[i] = frame_.toModel(Point<Dim>(positions + size_t{3} * i));
  locator_.locate(points, count, cells);

  for (Index i = 0; i < count; ++i) {
    const bool isInside = isInDomain(cells[i], points[i]);
    cells[i] = isInside ? copyAt(cells[i], points[i]) : noIndex;
    if (inside != nullptr) inside[i] = static_cast<char>(cells[i] != noIndex);
    if (isInside) continue;
    if (outside == Outside::Nearest && points[i].allFinite()) {
      points[i] = domain_->nearestBoundaryPoint(points[i]);
      cells[i] = copyAt(locator_.locate(points[i]), points[i]);
    }
  }
}

template <int Dim>
void DomainModel<Dim>::sampleBatch(const Points<Dim>& points, const std::vector<Index>& cells,
                                   const Samples& samples) const {
  if (samples.hessians != nullptr) {
    writeSamples<2>(points, cells, samples);
  } else if (samples.gradients != nullptr) {
    writeSamples<1>(points, cells, samples);
  } else {
    writeSamples<0>(points, cells, samples);
  }
  if (samples.lower != nullptr) writeBounds(points, cells, samples);
  if (samples.fieldErrors != nullptr) writeErrors(points, cells, samples);
}

template <int Dim>
template <int Order>
void DomainModel<Dim>::writeSamples(const Points<Dim>& points, const std::vector<Index>& cells,
                                    const Samples& samples) const {
  const size_t components = componentCount();
  Jet<Dim, Order> missing;
  missing.entries.fill(notANumber);
  std::vector<Jet<Dim, Order>> jets(points.size() * components, missing);
  this->jetsAt(points.data(), cells.data(), countOf(points), jets.data());

  const Point<Dim>& scale = frame_.scale;
  for (size_t component = 0; component < components; ++component) {
    for (size_t point = 0; point < points.size(); ++point) {
      const Jet<Dim, Order>& jet = jets[component * points.size() + point];
      const size_t slot = point * components + component;
      // A 2D model does not vary with z, so its derivatives along z are 0 wherever it has a value.
      const double alongZ = cells[point] == noIndex ? notANumber : 0;
      samples.values[slot] = jet.value();
      for (int i = 0; Order >= 1 && i < 3; ++i) {
        if (samples.gradients != nullptr)
          samples.gradients[3 * slot + i] = i < Dim ? jet.gradient(i) * scale[i] : alongZ;
        for (int j = 0; Order >= 2 && j < 3; ++j) {
          samples.hessians[3 * (3 * slot + i) + j] =
              i < Dim && j < Dim ? jet.hessian(i, j) * (scale[i] * scale[j]) : alongZ;
        }
      }
    }
  }
}

template class DomainModel<2>;
template class DomainModel<3>;

}  // namespace simplex_splines
