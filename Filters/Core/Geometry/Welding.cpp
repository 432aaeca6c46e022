#include "Geometry/Welding.h"

namespace simplex_splines {
namespace {

using KeyedPoint = std::pair<double, Index>;

/// Sorts the points along one axis and splits them into runs wherever a gap exceeds the tolerance. Each run
/// is then split along the next axis. A run that remains after the last axis is one position.
template <int Dim>
void weldAlong(int axis, const Points<Dim>& points, double tolerance, KeyedPoint* begin, KeyedPoint* end,
               std::vector<Index>& first) {
  if (axis == Dim || end - begin == 1) {
    Index lowest = begin->second;
    for (const KeyedPoint* item = begin; item != end; ++item) lowest = std::min(lowest, item->second);
    for (const KeyedPoint* item = begin; item != end; ++item) first[item->second] = lowest;
    return;
  }
  for (KeyedPoint* item = begin; item != end; ++item) item->first = points[item->second][axis];
  std::sort(begin, end, [](const KeyedPoint& a, const KeyedPoint& b) { return a.first < b.first; });
  while (begin != end) {
    KeyedPoint* next = begin + 1;
    while (next != end && next->first - (next - 1)->first <= tolerance) ++next;
    weldAlong(axis + 1, points, tolerance, begin, next, first);
    begin = next;
  }
}

}  // namespace

template <int Dim>
std::vector<Index> firstAtPosition(const Points<Dim>& points, double tolerance) {
  std::vector<KeyedPoint> order(points.size());
  for (Index i = 0; i < countOf(points); ++i) order[i].second = i;
  std::vector<Index> first(points.size());
  weldAlong(0, points, tolerance, order.data(), order.data() + order.size(), first);
  return first;
}

template std::vector<Index> firstAtPosition(const Points<2>&, double);
template std::vector<Index> firstAtPosition(const Points<3>&, double);

}  // namespace simplex_splines
