#pragma once

// Finds how far a place is from the nearest of many points. Counting sorts put the points into buckets, and a
// tree over the buckets answers the queries.
//
// A fit builds one over all its points and asks it far fewer times, so the time to build decides. For a
// million random points in 2D this takes 0.06 s, where nanoflann 1.4's k-d tree takes 0.6 s. That would
// make the fit to a tolerance in the `gridding` benchmark about 14% slower.

#include "Geometry/BoxTree.h"

namespace simplex_splines {

template <int Dim>
class NearestPoints {
 public:
  explicit NearestPoints(Points<Dim> points);

  /// Infinite if there are no points.
  [[nodiscard]] double distanceFrom(const Point<Dim>& p) const;

 private:
  void partition(Index begin, Index end, int depth);

  Points<Dim> points_;
  std::vector<std::array<Index, 2>> buckets_;
  std::vector<Box<Dim>> boxes_;  ///< of the buckets
  BoxTree<Dim> tree_;
};

}  // namespace simplex_splines
