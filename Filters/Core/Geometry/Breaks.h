#pragma once

// Break lines are the lines along which a 2D field is not smooth: faults and creases. This file cuts a mesh
// open along faults, so that the two sides share no vertices.

#include <functional>
#include "Geometry/FacetSet.h"
#include "Geometry/Mesh.h"

namespace simplex_splines {

/// Across a fault the field's value jumps. Across a crease the value is continuous and the slope jumps.
struct BreakLines {
  std::vector<Segment> faults;
  std::vector<Segment> creases;

  [[nodiscard]] bool empty() const { return faults.empty() && creases.empty(); }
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
