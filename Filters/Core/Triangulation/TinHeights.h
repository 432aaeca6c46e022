#pragma once

#include "Triangulation/Noding.h"

namespace simplex_splines {

/// A segment of a breakline or of the rim as it was given: its nodes hold its values.
struct GivenSegments {
  std::vector<Facet<2>> ends;
  Index breaklineCount = 0;  ///< these come first
};

/// Gives the nodes on lines their values. Breaklines prevail over sites, and sites over the boundary; lines
/// of one kind that disagree meet midway. Returns the disagreements.
std::map<Index, double> takeHeights(const GivenSegments& segments, const std::vector<SegmentPiece>& pieces,
                                    TinNodes<2>& nodes);

/// Gives those of the chosen nodes that still lack a value that of the TIN of the others.
void drape(const std::vector<Index>& chosen, const std::vector<TinEdge>& edges, TinNodes<2>& nodes,
           const Progress& progress);

}  // namespace simplex_splines
