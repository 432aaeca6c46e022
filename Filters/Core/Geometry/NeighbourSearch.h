#pragma once

// Finds the few points that lie nearest to a place.

#include "Geometry/BoxTree.h"

namespace simplex_splines {

template <int Dim>
class NeighbourSearch {
 public:
  /// The points must outlive this object.
  explicit NeighbourSearch(const Points<Dim>& points)
      : points_(points), tree_(std::vector<Box<Dim>>(points.begin(), points.end())) {}

  /// The numbers of the `count` nearest points, nearest first; of all points if there are fewer.
  [[nodiscard]] std::vector<Index> nearest(const Point<Dim>& place, Index count) const {
    std::vector<std::pair<double, Index>> found;
    double squaredReach = infinity;
    tree_.visitNearest(place, squaredReach, [&](Index point) {
      const std::pair entry((points_[point] - place).squaredNorm(), point);
      found.insert(std::upper_bound(found.begin(), found.end(), entry), entry);
      if (countOf(found) > count) found.pop_back();
      if (countOf(found) == count) squaredReach = found.back().first;
    });
    std::vector<Index> numbers;
    numbers.reserve(found.size());
    for (const auto& entry : found) numbers.push_back(entry.second);
    return numbers;
  }

 private:
  const Points<Dim>& points_;
  BoxTree<Dim> tree_;
};

}  // namespace simplex_splines
