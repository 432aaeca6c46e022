#include "Triangulation/AlphaShapes/CellSelection.h"

namespace simplex_splines {
namespace {

/// A sliver is at most this share of its longest edge thick. Set by judgement, above the rounding of
/// coordinates in single precision.
constexpr double sliverAspect = 1e-5;
/// Its corners are within this share of the points' narrowest extent from the hull, so that the cells of a
/// survey that is thin as a whole do not count.
constexpr double onHullInExtents = 1e-6;

}  // namespace

template <int Dim>
Flags hullSliversOf(const CellSelection<Dim>& shape) {
  const Mesh<Dim>& mesh = shape.mesh;
  const double tolerance = onHullInExtents * boundsOf(mesh.vertices).sizes().minCoeff();
  Flags isSliver(mesh.cells.size());
  for (const auto [first, side] : boundarySides(shape.adjacency)) {
    const FacetCorners<Dim> facet = without(mesh.corners(first), side);
    const Point<Dim> normal = facetNormal<Dim>(facet);
    const auto liesInFacetPlane = [&](const Point<Dim>& p) {
      return std::abs(normal.dot(p - facet[0])) <= tolerance * normal.norm();
    };
    for (std::vector<Index> open{first}; !open.empty();) {
      const Index cell = open.back();
      open.pop_back();
      if (cell == noIndex || isSliver[cell]) continue;
      const Corners<Dim> corners = mesh.corners(cell);
      if (smallestHeight<Dim>(corners) > sliverAspect * longestEdge(corners) ||
          !std::all_of(corners.begin(), corners.end(), liesInFacetPlane))
        continue;
      isSliver[cell] = 1;
      open.insert(open.end(), shape.adjacency.neighbours[cell].begin(),
                  shape.adjacency.neighbours[cell].end());
    }
  }
  return isSliver;
}

template Flags hullSliversOf(const CellSelection<2>&);
template Flags hullSliversOf(const CellSelection<3>&);

}  // namespace simplex_splines
