#include "Geometry/Domain.h"

#include <unordered_set>

#include "Geometry/ClippedFacet.h"

namespace simplex_splines {

template <int Dim>
Domain<Dim>::Domain(Mesh<Dim> mesh, double tolerance)
    : mesh_(std::move(mesh)), tolerance_(tolerance), locator_(mesh_, tolerance) {
  Adjacency<Dim> adjacency(mesh_);
  std::vector<Box<Dim>> boxes;
  for (const auto [cell, side] : boundarySides(adjacency)) {
    boundary_.push_back(outwardFacet<Dim>(mesh_.cells[cell], side));
    boundaryCell_.push_back(cell);
    boxes.push_back(boundsOf(mesh_.pointsOf(boundary_.back())));
  }
  boundaryTree_ = BoxTree<Dim>(boxes);
  neighbours_ = std::move(adjacency.neighbours);
}

template <int Dim>
Flags Domain<Dim>::containsEach(const Points<Dim>& points) const {
  Flags isInside(points.size());
  parallelRanges(countOf(points), 4096, [&](Index begin, Index end) {
    std::vector<Index> cells(end - begin);
    locator_.locate(&points[begin], end - begin, cells.data());
    for (Index i = begin; i < end; ++i) isInside[i] = static_cast<char>(cells[i - begin] != noIndex);
  });
  return isInside;
}

template <int Dim>
Point<Dim> Domain<Dim>::nearestBoundaryPoint(const Point<Dim>& p) const {
  return nearestAmong(boundaryTree_, p, [&](Index facet) { return mesh_.pointsOf(boundary_[facet]); });
}

template <int Dim>
bool Domain<Dim>::isWithin(const Facet<Dim>& facet, const Point<Dim>& p, double distance) const {
  return (nearestOnFacet(mesh_.pointsOf(facet), p) - p).squaredNorm() <= distance * distance;
}

template <int Dim>
bool Domain<Dim>::boundaryWithin(const Point<Dim>& p, double distance) const {
  return boundaryTree_.anyNear(grown(Box<Dim>(p), distance),
                               [&](Index facet) { return isWithin(boundary_[facet], p, distance); });
}

template <int Dim>
bool Domain<Dim>::boundaryMeets(const Corners<Dim>& simplex, double margin) const {
  const SimplexForms<Dim> distances = distanceForms<Dim>(simplex, Point<Dim>::Zero());
  return boundaryTree_.anyNear(grown(boundsOf(simplex), margin), [&](Index facet) {
    const FacetCorners<Dim> corners = mesh_.pointsOf(boundary_[facet]);
    ClippedFacet<Dim> part(corners.begin(), corners.end());
    for (int k = 0; k <= Dim && !part.empty(); ++k) clip(part, distances[k], -margin);
    return !part.empty();
  });
}

template <int Dim>
bool Domain<Dim>::hasBarrier(const Point<Dim>& centre, double radius, double detour) const {
  // Unless the domain fills the ball, each of its parts in the ball has a boundary facet there. So it is
  // enough to search from the cell of one such facet and see whether the cells of all the others are reached.
  std::unordered_set<Index> unreached;
  std::vector<Index> reached;
  boundaryTree_.anyNear(grown(Box<Dim>(centre), radius), [&](Index facet) {
    if (isWithin(boundary_[facet], centre, radius)) {
      if (reached.empty()) reached.push_back(boundaryCell_[facet]);
      if (boundaryCell_[facet] != reached[0]) unreached.insert(boundaryCell_[facet]);
    }
    return false;
  });
  std::unordered_set<Index> seen(reached.begin(), reached.end());
  for (size_t next = 0; next < reached.size() && !unreached.empty(); ++next) {
    const Index cell = reached[next];
    for (int side = 0; side <= Dim; ++side) {
      const Index neighbour = neighbours_[cell][side];
      if (neighbour == noIndex || seen.count(neighbour) != 0) continue;
      if (!isWithin(without(mesh_.cells[cell], side), centre, detour * radius)) continue;
      seen.insert(neighbour);
      unreached.erase(neighbour);
      reached.push_back(neighbour);
    }
  }
  return !unreached.empty();
}

template class Domain<2>;
template class Domain<3>;

}  // namespace simplex_splines
