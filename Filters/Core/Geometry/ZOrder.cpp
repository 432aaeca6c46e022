#include "Geometry/ZOrder.h"

#include <tbb/parallel_sort.h>

namespace simplex_splines {

template <int Dim>
std::vector<Index> zOrderOf(const Points<Dim>& points, const Box<Dim>& box,
                            const std::function<bool(Index, Index)>& isBefore) {
  using Keyed = std::pair<std::uint64_t, Index>;
  std::vector<Keyed> keyed(points.size());
  for (Index i = 0; i < countOf(points); ++i) keyed[i] = {zOrderKey(points[i], box), i};
  tbb::parallel_sort(keyed, [&](const Keyed& first, const Keyed& second) {
    if (first.first != second.first) return first.first < second.first;
    const Index a = first.second;
    const Index b = second.second;
    if (points[a] != points[b]) return isBeforeByAxes(points[a], points[b]);
    return isBefore && (isBefore(a, b) || isBefore(b, a)) ? isBefore(a, b) : a < b;
  });
  std::vector<Index> order(points.size());
  std::transform(keyed.begin(), keyed.end(), order.begin(), [](const Keyed& entry) { return entry.second; });
  return order;
}

template std::vector<Index> zOrderOf(const Points<2>&, const Box<2>&,
                                     const std::function<bool(Index, Index)>&);
template std::vector<Index> zOrderOf(const Points<3>&, const Box<3>&,
                                     const std::function<bool(Index, Index)>&);

}  // namespace simplex_splines
