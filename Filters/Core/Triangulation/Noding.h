#pragma once

#include "Triangulation/TinNodes.h"

namespace simplex_splines {

/// A stretch of one of the given segments, from node to node.
struct SegmentPiece {
  Facet<2> ends{};
  Index segment = noIndex;
};

struct NodedSegments {
  std::vector<SegmentPiece> pieces;
  Flags isCorner;  ///< for each node: whether a given segment ends there
};

/// Cuts segments between nodes into pieces that meet only at their ends, or coincide. Crossings become new
/// nodes. A segment runs through every site and end within `reach`, and ends that near each other become
/// one, so rounding leaves no slivers.
NodedSegments nodeSegments(const std::vector<Facet<2>>& segments, double reach, TinNodes<2>& nodes,
                           const Progress& progress);

}  // namespace simplex_splines
