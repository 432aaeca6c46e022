#pragma once

#include "Geometry/BoxTree.h"

namespace simplex_splines {

/// Finds how far the nearest of many points is. Built by counting sorts, several times faster than a k-d
/// tree.
template <int Dim>
class NearestPoints {
 public:
  explicit NearestPoints(Points<Dim> points);

  /// Infinite if there are no points.
  [[nodiscard]] double distanceFrom(const Point<Dim>& p) const;

 private:
  void partition(Index begin, Index end, int depth, std::vector<Box<Dim>>& boxes);

  Points<Dim> points_;
  std::vector<std::array<Index, 2>> buckets_;
  BoxTree<Dim> tree_;
};

}  // namespace simplex_splines
