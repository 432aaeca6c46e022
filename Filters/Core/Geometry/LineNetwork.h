#pragma once

// Lines as a user draws them may cross, overlap, or just miss each other. A LineNetwork collects such lines
// and snaps them into a planar straight-line graph, whose segments meet only at their ends, as a constrained
// triangulation needs.

#include "Geometry/Breaks.h"

namespace simplex_splines {

struct LineNetwork {
  /// A segment between two of the points.
  struct Link {
    Facet<2> ends;
    /// A label from 0 that tells kinds of line apart. Where links coincide, the highest rank is kept.
    int rank = 0;
  };

  /// Appends each segment with two new points of its own. They are joined to the others only by snap.
  void add(const std::vector<Segment>& segments, int rank);
  /// The links whose rank lies in this range, both ends included.
  [[nodiscard]] std::vector<Segment> segments(int lowestRank, int highestRank) const;

  /// Merges points that are within `distance` of each other, splits links at points within `distance` of
  /// them, and splits links where they cross. Lines that were meant to meet then do, and no gap remains that
  /// is too narrow to mesh. The numbers of the points and links change.
  void snap(double distance, const Progress& progress);

  Points<2> points;
  std::vector<Link> links;
};

}  // namespace simplex_splines
