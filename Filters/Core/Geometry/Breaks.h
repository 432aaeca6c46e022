#pragma once

#include <functional>
#include "Geometry/BoxTree.h"
#include "Geometry/Mesh.h"

namespace simplex_splines {

using Segment = FacetCorners<2>;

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

/// Cuts the mesh open along these edges: each fan of cells around a vertex gets its own copy of it. The cells
/// keep their order. With a gap, each vertex on a rim moves that far into its fan, so that its side can be
/// told by position.
Mesh<2> slit(const Mesh<2>& mesh, std::vector<Facet<2>> edges, double gap = 0);

/// The edges along which a mesh is slit, each once.
std::vector<Segment> slitsOf(const Mesh<2>& mesh, const Adjacency<2>& adjacency);

}  // namespace simplex_splines
