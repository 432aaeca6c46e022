#pragma once

// Assigns values to the nodes on the breaklines and the boundary of a TIN. A line either brings its own
// heights, which may contradict those of sites and other lines, or is draped on the surface.

#include "Triangulation/Tin/Noding.h"

namespace simplex_splines {

/// The segments of the breaklines and the boundary as they were given, before they were cut at crossings. The
/// nodes at their ends hold the given values.
struct GivenSegments {
  std::vector<Facet<2>> ends;
  Index breaklineCount = 0;  ///< this many leading segments are breaklines, and the rest are the boundary
};

/// The ranges of the heights that the lines, or in 3D the surfaces, through a node give it.
struct HeightClaims {
  Box<1> ofBreaklines;
  Box<1> ofBoundary;
};

/// Sets one column of the nodes' values. Where values disagree, breaklines prevail over sites, and sites over
/// the boundary; lines of the same kind get the middle of their range. `conflicts` gets the size of the
/// disagreement at each node that has one.
template <int Dim>
void settleClaims(const std::map<Index, HeightClaims>& claims, int column, TinNodes<Dim>& nodes,
                  std::map<Index, double>& conflicts);

/// Gives each node on a line the value interpolated along the given segment, and returns the conflicts.
std::map<Index, double> takeHeights(const GivenSegments& segments, const std::vector<SegmentPiece>& pieces,
                                    TinNodes<2>& nodes);

/// Fills in the values that are still NaN at the chosen nodes, by interpolating on the constrained
/// triangulation of those chosen nodes that have values.
void drape(const std::vector<Index>& chosen, const std::vector<TinEdge>& edges, TinNodes<2>& nodes,
           const Progress& progress);

}  // namespace simplex_splines
