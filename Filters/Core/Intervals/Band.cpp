#include "Intervals/Band.h"

#include "Geometry/Bisection.h"
#include "Geometry/Lattice.h"
#include "Intervals/DesignMatrix.h"

namespace simplex_splines {

BandSpace::BandSpace(const RowMatrix& columns, const Eigen::VectorXd& integrals)
    : columns_(columns), costs_(columns.transpose() * integrals) {
  // A function that barely enters the domain would cost nothing, and its weight could grow without limit. So
  // the costs have a floor.
  costs_ = costs_.cwiseMax(1e-9 * costs_.mean());
}

BandSpace BandSpace::whole(const Eigen::VectorXd& integrals) {
  RowMatrix identity(integrals.size(), integrals.size());
  identity.setIdentity();
  return {identity, integrals};
}

template <int Dim>
CoarseBands<Dim>::CoarseBands(const SplineSpace<Dim>& space, const Points<Dim>& points,
                              const Eigen::VectorXd& integrals)
    : abscissae_(space.abscissae()), points_(points), integrals_(integrals) {}

template <int Dim>
void CoarseBands<Dim>::refine() {
  if (!mesh_) {
    mesh_ = boxMesh<Dim>(boundsOf(points_));
    return;
  }
  for (const Index start = mesh_->vertexCount(); mesh_->vertexCount() < 1.5 * start;) {
    const CellLocator<Dim> locator(*mesh_, 1e-9);
    std::vector<Index> counts(mesh_->cells.size());
    for (const Point<Dim>& p : points_) {
      if (const Index cell = locator.locate(p); cell != noIndex) ++counts[cell];
    }
    // Bisection cannot separate repeated measurements at one site, so they would attract all the refinement.
    // Cells that are already tiny therefore count as empty.
    for (Index cell = 0; cell < countOf(counts); ++cell)
      counts[cell] *= longestEdge(mesh_->corners(cell)) > 1e-4 ? 1 : 0;
    const Index most = *std::max_element(counts.begin(), counts.end());
    std::vector<Index> crowded;
    for (Index cell = 0; cell < countOf(counts); ++cell) {
      if (counts[cell] >= 0.6 * most) crowded.push_back(cell);
    }
    mesh_ = bisectCells(std::move(*mesh_), crowded);
  }
}

template <int Dim>
BandSpace CoarseBands<Dim>::next() {
  Entries entries;
  if (!std::exchange(hasStarted_, true)) {
    for (Index i = 0; i < countOf(abscissae_); ++i) entries.emplace_back(i, 0, 1);
    return {matrixOf(countOf(abscissae_), 1, entries), integrals_};
  }
  refine();
  const Box<Dim> box = boundsOf(mesh_->vertices);
  const CellLocator<Dim> locator(*mesh_, 1e-9);
  for (Index i = 0; i < countOf(abscissae_); ++i) {
    const Point<Dim> p = abscissae_[i].cwiseMax(box.min()).cwiseMin(box.max());
    const Index cell = std::max(0, locator.locate(p));
    const SimplexForms<Dim> hats = barycentricForms<Dim>(mesh_->corners(cell), p);
    for (int k = 0; k <= Dim; ++k) {
      if (hats[k].offset > 0) entries.emplace_back(i, mesh_->cells[cell][k], hats[k].offset);
    }
  }
  return {matrixOf(countOf(abscissae_), mesh_->vertexCount(), entries), integrals_};
}

template class CoarseBands<2>;
template class CoarseBands<3>;

}  // namespace simplex_splines
