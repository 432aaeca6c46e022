#pragma once

#include "Geometry/Breaks.h"

namespace simplex_splines {

/// Points, and segments between some of them that meet only at their ends.
struct LineNetwork {
  struct Link {
    Facet<2> ends;
    int rank = 0;  ///< of links that coincide, the highest stays
  };

  void add(const std::vector<Segment>& segments, int rank);
  [[nodiscard]] std::vector<Segment> segments(int lowestRank, int highestRank) const;

  /// Joins points closer than `distance`, splits links at points that close to them, and where they cross.
  /// Lines that were meant to meet then do, and none leaves a gap too narrow to mesh.
  void snap(double distance, const Progress& progress);

  Points<2> points;
  std::vector<Link> links;
};

}  // namespace simplex_splines
