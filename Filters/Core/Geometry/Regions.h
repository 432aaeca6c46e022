#pragma once

// Divides a box into smaller ones, such as one for each rank, by recursive coordinate bisection (Berger and
// Bokhari).

#include "Geometry/Simplex.h"
#include "Support/Groups.h"

namespace simplex_splines {

template <int Dim>
class Regions {
 public:
  /// Each of the `count` regions gets the same share of the sample.
  Regions(const Box<Dim>& bounds, Points<Dim> sample, int count) : cuts_(count), boxes_(count) {
    divide(bounds, sample.begin(), sample.end(), 0, count);
  }

  [[nodiscard]] const Box<Dim>& boxOf(int region) const { return boxes_[region]; }

  /// A point beyond the bounds gets the nearest region.
  [[nodiscard]] int regionAt(const Point<Dim>& p) const {
    int first = 0;
    for (int end = countOf(boxes_); end - first > 1;) {
      const int middle = (first + end) / 2;
      (p[cuts_[middle].axis] < cuts_[middle].position ? end : first) = middle;
    }
    return first;
  }

  /// The same for many points, and quicker: they all descend one level at a time, without a branch.
  [[nodiscard]] std::vector<int> regionsAt(Span<Point<Dim>> points) const {
    std::vector<int> firsts(points.size());
    std::vector<int> ends(points.size(), countOf(boxes_));
    for (int widest = countOf(boxes_); widest > 1; widest = (widest + 1) / 2) {
      for (Index i = 0; i < points.size(); ++i) {
        const int middle = (firsts[i] + ends[i]) / 2;
        const auto isBelow = static_cast<int>(points[i][cuts_[middle].axis] < cuts_[middle].position);
        ends[i] -= isBelow * (ends[i] - middle);
        firsts[i] = middle - isBelow * (middle - firsts[i]);
      }
    }
    return firsts;
  }

  /// Calls `visit(region)` for each region that the box meets.
  template <class Visit>
  void forEachMeeting(const Box<Dim>& box, const Visit& visit) const {
    visitMeeting(box, 0, countOf(boxes_), visit);
  }

 private:
  template <class Visit>
  void visitMeeting(const Box<Dim>& box, int first, int end, const Visit& visit) const {
    if (end - first == 1) return visit(first);
    const int middle = (first + end) / 2;
    const auto [axis, position] = cuts_[middle];
    if (box.min()[axis] < position) visitMeeting(box, first, middle, visit);
    if (box.max()[axis] >= position) visitMeeting(box, middle, end, visit);
  }

  struct Cut {
    int axis = 0;
    double position = 0;
  };
  using Iterator = typename Points<Dim>::iterator;

  void divide(const Box<Dim>& box, Iterator begin, Iterator end, int firstRegion, int endRegion) {
    if (endRegion - firstRegion == 1) {
      boxes_[firstRegion] = box;
      return;
    }
    const int middle = (firstRegion + endRegion) / 2;
    const auto parting = begin + (end - begin) * (middle - firstRegion) / (endRegion - firstRegion);
    Box<Dim> occupied = begin == end ? box : Box<Dim>();
    std::for_each(begin, end, [&](const Point<Dim>& p) { occupied.extend(p); });
    int axis = 0;
    occupied.sizes().maxCoeff(&axis);
    std::nth_element(begin, parting, end, [&](const auto& a, const auto& b) { return a[axis] < b[axis]; });
    const double position = begin == end ? box.center()[axis] : (*parting)[axis];
    cuts_[middle] = {axis, std::clamp(position, box.min()[axis], box.max()[axis])};
    Box<Dim> lower = box;
    Box<Dim> upper = box;
    lower.max()[axis] = upper.min()[axis] = cuts_[middle].position;
    divide(lower, begin, parting, firstRegion, middle);
    divide(upper, parting, end, middle, endRegion);
  }

  std::vector<Cut> cuts_;  ///< entry r parts the regions below r from the others
  std::vector<Box<Dim>> boxes_;
};

}  // namespace simplex_splines
