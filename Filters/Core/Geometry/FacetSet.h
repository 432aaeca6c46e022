#pragma once

// Segments in the plane or triangles in space, with a bounding-box tree for finding those near a point or
// across a path.

#include <functional>
#include "Geometry/BoxTree.h"
#include "Geometry/Mesh.h"
#include "Geometry/Segment.h"

namespace simplex_splines {

template <int Dim>
class FacetSet {
 public:
  /// The straight line from one point to another.
  using Path = std::array<Point<Dim>, 2>;

  FacetSet() = default;
  explicit FacetSet(std::vector<FacetCorners<Dim>> facets);

  [[nodiscard]] const std::vector<FacetCorners<Dim>>& facets() const { return facets_; }
  [[nodiscard]] bool empty() const { return facets_.empty(); }
  [[nodiscard]] const BoxTree<Dim>& tree() const { return tree_; }

  /// Whether `test(index)` holds for any facet within this distance of p. The search stops at the first.
  bool anyWithin(const Point<Dim>& p, double distance, const std::function<bool(Index)>& test) const;
  [[nodiscard]] bool passesWithin(const Point<Dim>& p, double distance) const {
    return anyWithin(p, distance, [](Index) { return true; });
  }

  /// The fraction of the path at which it crosses this facet, if it does.
  [[nodiscard]] std::optional<double> crossingOf(Index facet, const Path& path) const {
    const double start = planes_[facet](path[0]);
    const double end = planes_[facet](path[1]);
    if (std::min(start, end) > clearOfPlane || std::max(start, end) < -clearOfPlane) return std::nullopt;
    return exactCrossingOf(facet, path);
  }
  /// The fraction of the path at which it first crosses a facet, or infinity if it crosses none.
  [[nodiscard]] double firstCrossing(const Path& path) const;

  /// Whether the path crosses this facet, and does not just start or end on it, to rounding.
  [[nodiscard]] bool blocks(Index facet, const Path& path) const;
  /// One of the facets that block the path, or noIndex.
  [[nodiscard]] Index blockerOf(const Path& path) const;

 private:
  /// In model coordinates, a point farther from a facet's plane is on its side whatever the rounding.
  static constexpr double clearOfPlane = 1e-8;

  [[nodiscard]] std::optional<double> exactCrossingOf(Index facet, const Path& path) const;

  std::vector<FacetCorners<Dim>> facets_;
  std::vector<Affine<Dim>> planes_;  ///< the distances from them, which settle most tests quickly
  BoxTree<Dim> tree_;
};

using SegmentSet = FacetSet<2>;

/// The boundary facets that face another part of the mesh across a gap, a bay or a hole.
FacetSet<3> wallsOfGaps(const Mesh<3>& mesh, const Adjacency<3>& adjacency);

}  // namespace simplex_splines
