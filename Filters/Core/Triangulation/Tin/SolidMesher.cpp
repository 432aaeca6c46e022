#include "Triangulation/Tin/SolidMesher.h"

#include "Geometry/NeighbourSearch.h"
#include "Geometry/Welding.h"
#include "Support/Error.h"
#include "Support/Selection.h"
#include "Triangulation/Delaunay.h"
#include "Triangulation/Tin/FlatCells.h"
#include "Triangulation/Tin/SurfaceCutting.h"
#include "Triangulation/Tin/TinHeights.h"

namespace simplex_splines {
namespace {

/// A triangle may reach so many sizes of the domain away from it. Rounding then moves its plane by 1e-10 of
/// that size, which is still below every snapping distance.
constexpr double farthestCornerInSizes = 1e6;

/// Points so far away displace the cells on the hull that are thinner than about 1e-5 of their width squared,
/// in units of the domain's size. That covers the rounding of coordinates in single precision.
constexpr double hullReachInSizes = 1e4;

/// Four points of a lattice or of a surface's quadrangle lie on a circle, and give a flat cell if rounding
/// lifts one of them by more than this share of their distance. A shear of this size hardly changes the
/// cells' shapes.
/// With the usual 1e-5, rounded lattices and quadrangles gave flat cells in random trials.
constexpr double tieBreakingShear = 0.03;

std::vector<Index> numbersBelow(Index count) {
  std::vector<Index> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

/// Appends the corners of a cube around the points that reaches so many of their sizes from their middle.
void appendFarCorners(double reachInSizes, const Box<3>& bounds, Points<3>& points) {
  const Point<3> half = Point<3>::Constant(reachInSizes * bounds.sizes().maxCoeff());
  const Box<3> cube(bounds.center() - half, bounds.center() + half);
  for (int k = 0; k < 8; ++k) points.push_back(cube.corner(static_cast<Box<3>::CornerType>(k)));
}

/// The Delaunay cells of the chosen points, without the flat ones that lattices, lines and planes would give.
/// Those on the hull have huge circumspheres, so far points displace them.
Mesh<3> solidOver(const Points<3>& points, const std::vector<Index>& chosen, const Progress& progress) {
  Points<3> some(chosen.size());
  std::transform(chosen.begin(), chosen.end(), some.begin(), [&](Index i) { return points[i]; });
  const Box<3> bounds = boundsOf(some);
  if (!(bounds.volume() > 0)) refuse("The points span no volume.");
  appendFarCorners(hullReachInSizes * bounds.sizes().maxCoeff() / bounds.sizes().minCoeff(), bounds, some);
  Mesh<3> mesh{points, {}};
  for (const Cell<3>& cell : delaunayWithTiesBroken(some, progress, tieBreakingShear).cells) {
    if (sorted(cell).back() >= countOf(chosen)) continue;
    for (Index& vertex : mesh.cells.emplace_back(cell)) vertex = chosen[vertex];
  }
  if (mesh.cells.empty()) refuse("The points span no volume.");
  return mesh;
}

ClosedSurface surfaceAround(const Mesh<3>& mesh) {
  std::vector<Facet<3>> facets;
  for (const auto [cell, side] : boundarySides(Adjacency<3>(mesh)))
    facets.push_back(without(mesh.cells[cell], side));
  return {mesh.vertices, facets};
}

/// For each point, itself or an earlier one within `reach` that stands for it. The first `fixedCount` all
/// stay.
std::vector<Index> snappedTogether(const Points<3>& points, Index fixedCount, double rounding, double reach) {
  // More distinct points than this are not to be expected within the reach.
  constexpr Index neighbourCount = 8;
  std::vector<Index> first = firstAtPosition(points, rounding);
  std::vector<Index> distinct;
  Points<3> places;
  for (Index i = 0; i < countOf(points); ++i) {
    if (first[i] != i) continue;
    distinct.push_back(i);
    places.push_back(points[i]);
  }
  const NeighbourSearch<3> search(places);
  for (Index i = fixedCount; i < countOf(points); ++i) {
    if (first[i] != i) {
      first[i] = first[first[i]];
      continue;
    }
    for (const Index place : search.nearest(points[i], neighbourCount)) {
      const Index other = distinct[place];
      if (first[i] == i && other < i && first[other] == other && (points[other] - points[i]).norm() <= reach)
        first[i] = other;
    }
  }
  return first;
}

/// The value at the triangle's point nearest to p. A corner without weight does not pass on its NaN.
double valueOnTriangle(const FacetCorners<3>& triangle, const Point<3>& values, const Point<3>& p) {
  const Point<3> nearest = nearestOnFacet(triangle, p);
  Point<3> areas;
  for (int k = 0; k < 3; ++k) {
    if (triangle[k] == p) return values[k];
    areas[k] = (triangle[(k + 1) % 3] - nearest).cross(triangle[(k + 2) % 3] - nearest).norm();
  }
  int heaviest = 0;
  areas.maxCoeff(&heaviest);
  double value = values[heaviest];
  for (int k = 0; k < 3; ++k)
    value += areas[k] > 0 ? areas[k] / areas.sum() * (values[k] - values[heaviest]) : 0;
  return value;
}

}  // namespace

SolidMesher::SolidMesher(const TinInput<3>& input, const Point<3>& axisScale, double snapShare,
                         const Progress& progress)
    : nodes(input, Frame<3>::around(boundsOf(input.points), axisScale)), input_(input) {
  const Mesh<3> hull = solidOver(nodes.points, numbersBelow(nodes.siteCount()), progress);
  betweenSites.emplace(hull);
  const bool hasBoundary = !input.boundary.facets.empty();
  const Box<3> box = boundsOf(hasBoundary ? nodes.frame.toModel(input.boundary.points) : nodes.points);
  snap_ = std::max(snapShare * box.sizes().maxCoeff(), 100 * nodes.frame.tolerance());
  addConstraints(box);
  const ClosedSurface domain = hasBoundary ? ClosedSurface(nodes.points, skin_) : surfaceAround(hull);

  Flags isInside(nodes.count(), 1);
  parallelEach(nodes.count(), [&](Index node) {
    if (hasBoundary || node >= nodes.siteCount())
      isInside[node] = static_cast<char>(domain.holds(nodes.points[node], snap_));
  });
  Flags isCorner(nodes.count());
  for (const std::vector<Facet<3>>* triangles : {&surfaces_, &skin_}) {
    for (const auto& [a, b, c] : *triangles) isCorner[a] = isCorner[b] = isCorner[c] = 1;
  }
  for (Index node = 0; node < nodes.count(); ++node) {
    if (isInside[node] && node < nodes.siteCount()) sites.push_back(node);
    if (isInside[node] && isCorner[node]) corners.push_back(node);
  }
  drape(corners, nodes);
  if (!hasBoundary) return;

  // Cells to the corners of a far larger box keep the boundary off the hull, where there would be flat cells.
  boundary_ = domain;
  Points<3> far;
  appendFarCorners(8, box, far);
  for (const Point<3>& corner : far) farCorners_.push_back(nodes.addConstructed({corner}));
}

void SolidMesher::addConstraints(const Box<3>& domain) {
  const auto add = [&](const TinConstraints<3>& given, std::vector<Facet<3>>& triangles) {
    if (given.facets.empty()) return;
    const Index first = nodes.addGiven(given.points);
    nodes.values.bottomRows(given.values.rows()) = given.values;
    for (const auto& [a, b, c] : given.facets) triangles.push_back({first + a, first + b, first + c});
  };
  add(input_.boundary, skin_);
  add(input_.breaklines, surfaces_);
  for (Index node = nodes.siteCount(); node < nodes.count(); ++node) {
    if (!(domain.exteriorDistance(nodes.points[node]) <= farthestCornerInSizes * domain.sizes().maxCoeff()))
      refuse(
          "The Breaklines input reaches more than a million times as far as the TIN. Is it in the same "
          "coordinates?");
  }
  const std::vector<Index> same =
      snappedTogether(nodes.points, nodes.siteCount(), 2 * nodes.frame.tolerance(), snap_);
  for (std::vector<Facet<3>>* triangles : {&surfaces_, &skin_}) {
    for (Facet<3>& triangle : *triangles)
      triangle = {same[triangle[0]], same[triangle[1]], same[triangle[2]]};
  }
}

void SolidMesher::drape(const std::vector<Index>& lacking, TinNodes<3>& all) const {
  parallelEach(countOf(lacking), [&](Index i) {
    auto values = all.values.row(lacking[i]);
    if (!values.hasNaN()) return;
    const Stencil<3> stencil = betweenSites->at(all.points[lacking[i]]);
    for (int column = 0; column < values.size(); ++column) {
      if (std::isnan(values[column])) values[column] = nodes.mean(stencil, column);
    }
  });
}

SolidDraft SolidMesher::mesh(const std::vector<Index>& chosenSites, const Progress& progress) const {
  std::vector<Index> chosen;
  std::set_union(chosenSites.begin(), chosenSites.end(), corners.begin(), corners.end(),
                 std::back_inserter(chosen));
  chosen.insert(chosen.end(), farCorners_.begin(), farCorners_.end());
  CutMesh outer{solidOver(nodes.points, chosen, progress.part(0, 0.2)), {}, {}};
  if (boundary_) {
    outer = cutAlongTriangles(std::move(outer.mesh), skin_, snap_, "Boundary", progress.part(0.2, 0.5));
    Flags isOutside(outer.mesh.cells.size());
    parallelEach(outer.mesh.cellCount(), [&](Index cell) {
      isOutside[cell] = static_cast<char>(!boundary_->encloses(centroid(outer.mesh.corners(cell))));
    });
    keepRows(rowsNotFlagged(isOutside), outer.mesh.cells);
    if (outer.mesh.cells.empty()) refuse("The Boundary input encloses no volume.");
  }
  CutMesh inner =
      cutAlongTriangles(std::move(outer.mesh), surfaces_, snap_, "Breaklines", progress.part(0.5, 1));

  SolidDraft solid{nodes, {}, inner.overlapShare};
  const Points<3>& points = inner.mesh.vertices;
  solid.nodes.addConstructed({points.begin() + nodes.count(), points.end()});
  // The cuts along the surfaces add vertices on the boundary too, which must follow its values.
  if (boundary_ && !surfaces_.empty() && !input_.boundary.values.array().isNaN().all())
    outer.contacts = traceTriangles(inner.mesh, skin_, snap_, progress.at(1)).contacts;
  for (int column = 0; column < nodes.values.cols(); ++column) {
    std::map<Index, HeightClaims> claims;
    const auto claim = [&](const CutMesh& cut, const std::vector<Facet<3>>& triangles,
                           const TinConstraints<3>& given, Box<1> HeightClaims::*kind) {
      for (const auto& [triangle, vertex] : cut.contacts) {
        const double value = valueOnTriangle(inner.mesh.pointsOf(triangles[triangle]),
                                             given.values(given.facets[triangle], column), points[vertex]);
        if (!std::isnan(value)) (claims[vertex].*kind).extend(Point<1>(value));
      }
    };
    claim(inner, surfaces_, input_.breaklines, &HeightClaims::ofBreaklines);
    claim(outer, skin_, input_.boundary, &HeightClaims::ofBoundary);
    settleClaims(claims, column, solid.nodes, solid.draft.conflicts);
  }
  drape(numbersBelow(solid.nodes.count()), solid.nodes);
  solid.draft.cells = std::move(inner.mesh.cells);
  solid.draft.faces = std::move(inner.faces);
  solid.draft.sites = sites;
  mergeAtFlatCells(solid.nodes, snap_, solid.draft);
  return solid;
}

}  // namespace simplex_splines
