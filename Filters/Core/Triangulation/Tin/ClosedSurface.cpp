#include "Triangulation/Tin/ClosedSurface.h"

#include <map>

#include "Support/Error.h"
#include "Triangulation/CgalInsertion.h"

namespace simplex_splines {
namespace {

bool hasEvenEdges(const std::vector<Facet<3>>& triangles) {
  std::map<Facet<2>, int> uses;
  for (const Facet<3>& triangle : triangles) {
    for (int side = 0; side < 3; ++side) ++uses[without(triangle, side)];
  }
  return std::none_of(uses.begin(), uses.end(), [](const auto& use) { return use.second % 2; });
}

bool isRightHanded(const Point<3>& a, const Point<3>& b, const Point<3>& c, const Point<3>& d) {
  return CGAL::orientation(toCgal(a), toCgal(b), toCgal(c), toCgal(d)) == CGAL::POSITIVE;
}

}  // namespace

void requireClosed(const std::vector<Facet<3>>& triangles) {
  if (triangles.empty() || !hasEvenEdges(triangles))
    refuse("The Boundary input is an open surface. In 3D it needs cells, or a closed surface.");
}

ClosedSurface::ClosedSurface(const Points<3>& points, const std::vector<Facet<3>>& triangles) {
  std::vector<Facet<3>> all;
  for (const Facet<3>& triangle : triangles) {
    if (const auto [a, b, c] = sorted(triangle); a != b && b != c) all.push_back({a, b, c});
  }
  std::sort(all.begin(), all.end());
  std::vector<Facet<3>> distinct;
  std::unique_copy(all.begin(), all.end(), std::back_inserter(distinct));
  if (hasEvenEdges(distinct)) all = std::move(distinct);
  requireClosed(all);
  std::vector<FacetCorners<3>> facets;
  for (const auto& [a, b, c] : all)
    bounds_.extend(boundsOf(facets.emplace_back(FacetCorners<3>{points[a], points[b], points[c]})));
  surface_ = FacetSet<3>(std::move(facets));
}

bool ClosedSurface::encloses(const Point<3>& p) const {
  if (!bounds_.contains(p)) return false;
  // The direction has no simple ratios, so that the ray does not run along the planes of a lattice.
  const Point<3> outside = p + 2 * bounds_.sizes().maxCoeff() * Point<3>(0.02718, 0.06180, 1);
  bool isInside = false;
  surface_.tree().anyAlong({p, outside}, [&](Index facet) {
    const auto& [a, b, c] = surface_.facets()[facet];
    // The corners are sorted, so two triangles ask the same question about their common edge. A ray through
    // that edge then crosses only one of them.
    const bool turn = isRightHanded(p, outside, a, b);
    if (isRightHanded(p, outside, b, c) == turn && isRightHanded(p, outside, a, c) != turn &&
        isRightHanded(a, b, c, p) != isRightHanded(a, b, c, outside))
      isInside = !isInside;
    return false;
  });
  return isInside;
}

}  // namespace simplex_splines
