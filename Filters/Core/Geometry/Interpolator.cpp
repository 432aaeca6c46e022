#include "Geometry/Interpolator.h"

namespace simplex_splines {
namespace {

Stencil<2> nearestStencil(const Mesh<2>& mesh, const Facet<2>& facet, const Point<2>& p) {
  const double share = shareAlong(mesh.vertices[facet[0]], mesh.vertices[facet[1]], p);
  return {{facet[0], facet[1], facet[0]}, {1 - share, share, 0}};
}

Stencil<3> nearestStencil(const Mesh<3>& mesh, const Facet<3>& facet, const Point<3>& p) {
  const FacetCorners<3> corners = mesh.pointsOf(facet);
  // A fourth corner off the plane makes the triangle a tetrahedron, so that weightsWithin applies. That
  // corner gets no weight.
  const Point<3> apex = corners[0] + facetNormal<3>(corners).normalized();
  std::array<double, 4> weights =
      weightsWithin<3>({corners[0], corners[1], corners[2], apex}, nearestOnFacet(corners, p));
  return {{facet[0], facet[1], facet[2], facet[0]}, weights};
}

}  // namespace

template <int Dim>
Interpolator<Dim>::Interpolator(Mesh<Dim> mesh, std::vector<Index> onLine)
    : mesh_(std::move(mesh)), locator_(mesh_, 1e-13) {
  for (const auto [cell, side] : boundarySides(Adjacency<Dim>(mesh_)))
    rim_.push_back(without(mesh_.cells[cell], side));
  if (mesh_.cells.empty()) {
    std::sort(onLine.begin(), onLine.end(), [&](Index a, Index b) {
      const Point<Dim>& p = mesh_.vertices[a];
      const Point<Dim>& q = mesh_.vertices[b];
      return std::lexicographical_compare(p.begin(), p.end(), q.begin(), q.end());
    });
    for (Index i = 0; i < countOf(onLine); ++i) {
      rim_.emplace_back().fill(onLine[i]);
      rim_.back()[0] = onLine[std::max(0, i - 1)];
    }
  }
  std::vector<Box<Dim>> boxes;
  for (const Facet<Dim>& facet : rim_) boxes.push_back(boundsOf(mesh_.pointsOf(facet)));
  rimTree_ = BoxTree<Dim>(boxes);
}

template <int Dim>
Stencil<Dim> Interpolator<Dim>::at(const Point<Dim>& p) const {
  if (const Index cell = locator_.locate(p); cell != noIndex)
    return {mesh_.cells[cell], weightsWithin<Dim>(mesh_.corners(cell), p)};
  Index nearest = 0;
  double squaredDistance = infinity;
  rimTree_.visitNearest(p, squaredDistance, [&](Index facet) {
    const double candidate = (nearestOnFacet(mesh_.pointsOf(rim_[facet]), p) - p).squaredNorm();
    if (!(candidate < squaredDistance)) return;
    nearest = facet;
    squaredDistance = candidate;
  });
  return nearestStencil(mesh_, rim_[nearest], p);
}

template class Interpolator<2>;
template class Interpolator<3>;

}  // namespace simplex_splines
