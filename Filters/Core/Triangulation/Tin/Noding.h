#pragma once

// Noding cuts line segments at their crossings and at the nodes that lie on them, so that the pieces meet
// only at their ends. A constrained triangulation needs its edges in this form.

#include "Triangulation/Tin/TinNodes.h"

namespace simplex_splines {

/// A part of one of the given segments, between two nodes.
struct SegmentPiece {
  Facet<2> ends{};
  Index segment = noIndex;  ///< the index of the given segment
};

struct NodedSegments {
  std::vector<SegmentPiece> pieces;
  Flags isCorner;  ///< for each node, whether a given segment ends there
};

/// Cuts the segments, given as pairs of nodes, into pieces that either coincide or meet only at their ends.
/// Crossings are appended to `nodes`. So that rounding leaves no slivers, a segment is bent through every
/// site and segment end within the distance `reach`, in model coordinates, and ends that close to each other
/// are merged.
NodedSegments nodeSegments(const std::vector<Facet<2>>& segments, double reach, TinNodes<2>& nodes,
                           const Progress& progress);

}  // namespace simplex_splines
