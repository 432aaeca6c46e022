#include "Geometry/FacetSet.h"

#include "Support/Selection.h"

namespace simplex_splines {
namespace {

/// A facet within this share of a path from one of its ends only touches it, to rounding.
constexpr double touchingShare = 1e-9;

// These give the fraction of the path at which it crosses the facet or its rim. Its ends must lie strictly on
// opposite sides.

std::optional<double> shareAtFacet(const Segment& path, const Segment& facet) {
  const std::optional<double> share = shareAtLine(path, facet);
  return share && reaches(facet, path) ? share : std::nullopt;
}

std::optional<double> shareAtFacet(const FacetSet<3>::Path& path, const FacetCorners<3>& facet) {
  const Point<3> normal = facetNormal<3>(facet);
  const double start = normal.dot(path[0] - facet[0]);
  const double end = normal.dot(path[1] - facet[0]);
  if (!(start * end < 0)) return std::nullopt;
  // Two triangles get exactly opposite numbers for the edge that they share, so no path slips between them.
  const auto turnAt = [&](int from, int to) {
    return (facet[from] - path[0]).cross(facet[to] - path[0]).dot(path[1] - path[0]);
  };
  const auto [least, most] = std::minmax({turnAt(0, 1), turnAt(1, 2), turnAt(2, 0)});
  return least >= 0 || most <= 0 ? std::optional(start / (start - end)) : std::nullopt;
}

}  // namespace

template <int Dim>
FacetSet<Dim>::FacetSet(std::vector<FacetCorners<Dim>> facets) : facets_(std::move(facets)) {
  std::vector<Box<Dim>> boxes;
  boxes.reserve(facets_.size());
  for (const FacetCorners<Dim>& facet : facets_) {
    boxes.push_back(boundsOf(facet));
    planes_.push_back(facetDeterminant<Dim>(facet, Point<Dim>::Zero()).asDistance());
  }
  tree_ = BoxTree<Dim>(boxes);
}

template <int Dim>
bool FacetSet<Dim>::anyWithin(const Point<Dim>& p, double distance,
                              const std::function<bool(Index)>& test) const {
  return tree_.anyNear({p.array() - distance, p.array() + distance}, [&](Index i) {
    if (std::abs(planes_[i](p)) > distance + clearOfPlane) return false;
    return (nearestOnFacet(facets_[i], p) - p).squaredNorm() <= distance * distance && test(i);
  });
}

template <int Dim>
std::optional<double> FacetSet<Dim>::exactCrossingOf(Index facet, const Path& path) const {
  return shareAtFacet(path, facets_[facet]);
}

template <int Dim>
double FacetSet<Dim>::firstCrossing(const Path& path) const {
  double first = infinity;
  tree_.anyAlong(path, [&](Index i) {
    first = std::min(first, crossingOf(i, path).value_or(infinity));
    return false;
  });
  return first;
}

template <int Dim>
bool FacetSet<Dim>::blocks(Index facet, const Path& path) const {
  const double share = crossingOf(facet, path).value_or(0);
  return share > touchingShare && share < 1 - touchingShare;
}

template <int Dim>
Index FacetSet<Dim>::blockerOf(const Path& path) const {
  Index last = noIndex;
  return tree_.anyAlong(path, [&](Index i) { return blocks(last = i, path); }) ? last : noIndex;
}

FacetSet<3> wallsOfGaps(const Mesh<3>& mesh, const Adjacency<3>& adjacency) {
  std::vector<FacetCorners<3>> facets;
  for (const auto [cell, side] : boundarySides(adjacency))
    facets.push_back(mesh.pointsOf(outwardFacet<3>(mesh.cells[cell], side)));
  const FacetSet<3> boundary(facets);
  const double diameter = boundsOf(mesh.vertices).diagonal().norm();
  Flags isOpen(facets.size());
  parallelEach(countOf(facets), [&](Index i) {
    const Point<3> middle = (facets[i][0] + facets[i][1] + facets[i][2]) / 3;
    const Point<3> outside = middle + diameter * facetNormal<3>(facets[i]).normalized();
    isOpen[i] = static_cast<char>(boundary.blockerOf({middle, outside}) == noIndex);
  });
  keepRows(rowsNotFlagged(isOpen), facets);
  return FacetSet<3>(std::move(facets));
}

template class FacetSet<2>;
template class FacetSet<3>;

}  // namespace simplex_splines
