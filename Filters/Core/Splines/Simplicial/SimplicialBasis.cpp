#include "Splines/Simplicial/SimplicialBasis.h"

namespace simplex_splines {
namespace {

/// The edges of the convex hull of the knots, as signed distances that take u - origin. There are only nine
/// knots, so every pair is tried.
std::vector<Affine<2>> hullOf(const Points<2>& knots, const Point<2>& origin, double size) {
  std::vector<Affine<2>> edges;
  for (const Point<2>& from : knots) {
    for (const Point<2>& to : knots) {
      if (from == to) continue;
      const Affine<2> inward = facetDeterminant<2>({from, to}, origin).asDistance();
      if (highestOf(inward.times(-1), knots, origin) <= planeMargin / 8 * size) edges.push_back(inward);
    }
  }
  return edges;
}

}  // namespace

bool SimplicialBasis::Triangle::mayReach(const Point<2>& u) const {
  // The margin is far above rounding, so that the hull never rejects a point which the sign tests of the
  // simplex splines would accept.
  return std::all_of(hull.begin(), hull.end(),
                     [&](const Affine<2>& edge) { return edge(u - splines.origin) > -1e-10; });
}

SimplicialBasis::SimplicialBasis(const SimplicialSpace& space, const Progress& progress)
    : space_(space), triangles_(space.mesh().cells.size()) {
  std::vector<std::vector<Index>> under(triangles_.size());
  parallelRanges(countOf(triangles_), 64, progress, [&](Index begin, Index end) {
    for (Index cell = begin; cell < end; ++cell) {
      Triangle& triangle = triangles_[cell];
      triangle.splines = space.splinesOf(cell);
      triangle.hull =
          hullOf(space.knotsOf(cell), triangle.splines.origin, longestEdge(space.mesh().corners(cell)));
      under[cell] = cellsUnder(cell);
    }
  });
  trianglesOver_ = Groups<>(countOf(triangles_), [&](const auto& add) {
    for (Index triangle = 0; triangle < countOf(under); ++triangle) {
      for (const Index cell : under[triangle]) add(cell, triangle);
    }
  });
}

/// The cells that the hull of the triangle's knots overlaps. The search goes from neighbour to neighbour, so
/// that it does not cross a fault.
std::vector<Index> SimplicialBasis::cellsUnder(Index triangle) const {
  const Points<2> knots = space_.knotsOf(triangle);
  const Point<2>& origin = triangles_[triangle].splines.origin;
  const auto overlaps = [&](Index cell) {
    const Corners<2> corners = space_.mesh().corners(cell);
    const SimplexForms<2> sides = distanceForms<2>(corners, origin);
    const std::vector<Affine<2>>& hull = triangles_[triangle].hull;
    const double margin = planeMargin / 4 * smallestHeight<2>(corners);
    return std::all_of(sides.begin(), sides.end(),
                       [&](const auto& side) { return highestOf(side, knots, origin) > margin; }) &&
           std::all_of(hull.begin(), hull.end(),
                       [&](const auto& edge) { return highestOf(edge, corners, origin) > margin; });
  };
  return spreadFrom({triangle}, space_.adjacency(), overlaps);
}

bool SimplicialBasis::isClear(Index cell, const Point<2>& probe) const {
  const Span<Index> over = trianglesOver_[cell];
  return leastOf<2>(barycentricForms<2>(space_.mesh().corners(cell), probe), Point<2>::Zero()) >
             planeMargin &&
         std::all_of(over.begin(), over.end(), [&](Index number) {
           const Triangle& triangle = triangles_[number];
           return !triangle.mayReach(probe) || triangle.splines.isClear(probe - triangle.splines.origin);
         });
}

template <int Order>
void SimplicialBasis::basisAt(Index cell, const Point<2>& u, std::vector<BasisJet<2, Order>>& jets) const {
  Point<2> probe = u;
  for (int attempt = 1; attempt <= probeAttempts && !isClear(cell, probe); ++attempt) {
    probe = probeNear<2>(u, space_.mesh().corners(cell), attempt);
  }
  thread_local std::vector<SplineValue<2, Order>> values;
  jets.clear();
  for (const Index number : trianglesOver_[cell]) {
    if (!triangles_[number].mayReach(probe)) continue;
    const SimplicialSpace::CellSplines& splines = triangles_[number].splines;
    splines.evaluate(u - splines.origin, probe - splines.origin, values);
    for (int m = 0; m < SimplicialSpace::perCell; ++m) {
      if (!values[splines.tops[m]].isActive) continue;
      jets.push_back({space_.coefficientsOf(number)[m], {}});
      jets.back().jet.addScaled(values[splines.tops[m]].jet, splines.factors[m]);
    }
  }
}

std::vector<const KnotSplines<2>*> SimplicialBasis::splinesOver(Index cell) const {
  std::vector<const KnotSplines<2>*> splines;
  for (const Index number : trianglesOver_[cell]) splines.push_back(&triangles_[number].splines);
  return splines;
}

template void SimplicialBasis::basisAt(Index, const Point<2>&, std::vector<BasisJet<2, 0>>&) const;
template void SimplicialBasis::basisAt(Index, const Point<2>&, std::vector<BasisJet<2, 1>>&) const;
template void SimplicialBasis::basisAt(Index, const Point<2>&, std::vector<BasisJet<2, 2>>&) const;

}  // namespace simplex_splines
