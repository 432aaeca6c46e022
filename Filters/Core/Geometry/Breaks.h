#pragma once

// Break lines are the lines along which a 2D field is not smooth: faults and creases. This file has the tests
// on segments that they need, and cuts a mesh open along faults so that the two sides share no vertices.

#include <functional>
#include <optional>
#include "Geometry/BoxTree.h"
#include "Geometry/Mesh.h"

namespace simplex_splines {

using Segment = FacetCorners<2>;

/// Twice the signed area of the triangle that p forms with the segment. It is positive if p lies to the left.
inline double sideOf(const Segment& line, const Point<2>& p) { return determinant<2>({line[0], line[1], p}); }

/// Whether the segment crosses or touches the infinite line through `line`.
inline bool reaches(const Segment& segment, const Segment& line) {
  return sideOf(line, segment[0]) * sideOf(line, segment[1]) <= 0;
}

/// The fraction of `path` at which it crosses the infinite line through `line`. There is none unless the ends
/// of the path lie strictly on opposite sides.
inline std::optional<double> shareAtLine(const Segment& path, const Segment& line) {
  const double start = sideOf(line, path[0]);
  const double end = sideOf(line, path[1]);
  return start * end < 0 ? std::optional(start / (start - end)) : std::nullopt;
}

/// The point at which two segments cross, if it lies in the interior of both.
inline std::optional<Point<2>> innerCrossing(const Segment& a, const Segment& b) {
  const std::optional<double> share = shareAtLine(a, b);
  if (!share || !shareAtLine(b, a)) return std::nullopt;
  return a[0] + *share * (a[1] - a[0]);
}

/// Across a fault the field's value jumps. Across a crease the value is continuous and the slope jumps.
struct BreakLines {
  std::vector<Segment> faults;
  std::vector<Segment> creases;

  [[nodiscard]] bool empty() const { return faults.empty() && creases.empty(); }
};

/// Segments with a bounding-box tree, for finding those near a point or across a path.
class SegmentSet {
 public:
  SegmentSet() = default;
  explicit SegmentSet(std::vector<Segment> segments);

  [[nodiscard]] const std::vector<Segment>& segments() const { return segments_; }

  /// Whether `test(index)` holds for any segment within this distance of p. The search stops at the first.
  bool anyWithin(const Point<2>& p, double distance, const std::function<bool(Index)>& test) const;
  [[nodiscard]] bool passesWithin(const Point<2>& p, double distance) const {
    return anyWithin(p, distance, [](Index) { return true; });
  }

  /// The fraction of `path` at which it first crosses a segment, or infinity if it crosses none.
  [[nodiscard]] double firstCrossing(const Segment& path) const;

  [[nodiscard]] const BoxTree<2>& tree() const { return tree_; }

 private:
  std::vector<Segment> segments_;
  BoxTree<2> tree_;
};

inline std::vector<Segment> segmentsOf(const Mesh<2>& mesh, const std::vector<Facet<2>>& edges) {
  std::vector<Segment> segments;
  segments.reserve(edges.size());
  for (const Facet<2>& edge : edges) segments.push_back(mesh.pointsOf(edge));
  return segments;
}

/// The inner edges of a mesh that run along the segments: both ends and the midpoint lie within `distance` of
/// one.
std::vector<Facet<2>> edgesAlong(const Mesh<2>& mesh, const SegmentSet& segments, double distance);

/// The cut edges divide the cells around a vertex into fans, each a run of cells that are joined by uncut
/// edges. Corner k of a cell has the number 3 * cell + k. For each corner, this returns the lowest-numbered
/// corner at the same vertex in the same fan.
std::vector<Index> firstCornersOfFans(const Mesh<2>& mesh, const std::function<bool(CellSide)>& isCut);

/// Cuts the mesh open along these edges, by giving each fan of cells around a vertex its own copy of that
/// vertex. The cells keep their order. With a positive `gap`, each vertex on the boundary or on a side of a
/// slit moves that far into its fan, so that its position tells which side it is on.
Mesh<2> slit(const Mesh<2>& mesh, std::vector<Facet<2>> edges, double gap = 0);

/// The edges along which a mesh was slit without a gap, each once. They are found as pairs of boundary edges
/// that coincide and run in opposite directions.
std::vector<Segment> slitsOf(const Mesh<2>& mesh, const Adjacency<2>& adjacency);

}  // namespace simplex_splines
