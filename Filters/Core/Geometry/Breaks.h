#pragma once

#include <functional>
#include <optional>
#include "Geometry/BoxTree.h"
#include "Geometry/Mesh.h"

namespace simplex_splines {

using Segment = FacetCorners<2>;

/// Twice the area that p spans with the line: positive to its left.
inline double sideOf(const Segment& line, const Point<2>& p) { return determinant<2>({line[0], line[1], p}); }

/// Whether the ends of a segment lie on different sides of a line, or one on it.
inline bool reaches(const Segment& segment, const Segment& line) {
  return sideOf(line, segment[0]) * sideOf(line, segment[1]) <= 0;
}

/// The share of the path after which it passes from one side of a line to the other, if it does.
inline std::optional<double> shareAtLine(const Segment& path, const Segment& line) {
  const double start = sideOf(line, path[0]);
  const double end = sideOf(line, path[1]);
  return start * end < 0 ? std::optional(start / (start - end)) : std::nullopt;
}

/// Where two segments cross, away from the ends of both.
inline std::optional<Point<2>> innerCrossing(const Segment& a, const Segment& b) {
  const std::optional<double> share = shareAtLine(a, b);
  if (!share || !shareAtLine(b, a)) return std::nullopt;
  return a[0] + *share * (a[1] - a[0]);
}

/// Where a 2D field is not smooth: across a fault its value jumps, and across a crease its slope.
struct BreakLines {
  std::vector<Segment> faults;
  std::vector<Segment> creases;

  [[nodiscard]] bool empty() const { return faults.empty() && creases.empty(); }
};

/// Segments that can be asked what lies on them.
class SegmentSet {
 public:
  SegmentSet() = default;
  explicit SegmentSet(std::vector<Segment> segments);

  [[nodiscard]] const std::vector<Segment>& segments() const { return segments_; }

  /// Whether `test` holds for the number of a segment within this distance of p.
  bool anyWithin(const Point<2>& p, double distance, const std::function<bool(Index)>& test) const;
  [[nodiscard]] bool passesWithin(const Point<2>& p, double distance) const {
    return anyWithin(p, distance, [](Index) { return true; });
  }

  /// The share of the path after which it first crosses a segment; infinite if it crosses none.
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

/// The inner edges of a mesh that run along the segments.
std::vector<Facet<2>> edgesAlong(const Mesh<2>& mesh, const SegmentSet& segments, double distance);

/// Corner k of a cell has the number 3 * cell + k. For each, the first of its fan: the corners around one
/// vertex that no cut parts.
std::vector<Index> firstCornersOfFans(const Mesh<2>& mesh, const std::function<bool(CellSide)>& isCut);

/// Cuts the mesh open along these edges: each fan of cells around a vertex gets its own copy of it. The cells
/// keep their order. With a gap, each vertex on a rim moves that far into its fan, so that its side can be
/// told by position.
Mesh<2> slit(const Mesh<2>& mesh, std::vector<Facet<2>> edges, double gap = 0);

/// The edges along which a mesh is slit, each once.
std::vector<Segment> slitsOf(const Mesh<2>& mesh, const Adjacency<2>& adjacency);

}  // namespace simplex_splines
