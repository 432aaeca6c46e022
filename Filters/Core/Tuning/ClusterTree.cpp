#include "Tuning/ClusterTree.h"
#include <queue>

namespace simplex_splines {

template <int Dim>
ClusterTree<Dim>::ClusterTree(const Survey<Dim>& survey)
    : survey_(survey), means_(2 * survey.count(), survey.values.cols()) {
  std::vector<Index> order(survey.count());
  std::iota(order.begin(), order.end(), 0);
  clusters_.reserve(2 * order.size());
  if (!order.empty()) build(order.data(), order.data() + order.size());
}

template <int Dim>
void ClusterTree<Dim>::build(Index* first, Index* last) {
  const Points<Dim>& points = survey_.points;
  const Index at = countOf(clusters_);
  Cluster& whole = clusters_.emplace_back();
  std::for_each(first, last, [&](Index i) { whole.box.extend(points[i]); });
  if (last - first == 1) {
    whole.centre = points[*first];
    whole.weight = survey_.weights[*first];
    means_.row(at) = survey_.values.row(*first);
    return;
  }
  // Cutting at the middle parts tracks and casts, which a median would cut through.
  int axis = 0;
  whole.box.sizes().maxCoeff(&axis);
  const double cut = whole.box.min()[axis] + 0.4987 * whole.box.sizes()[axis];
  Index* middle = std::partition(first, last, [&](Index i) { return points[i][axis] < cut; });
  if (middle == first || middle == last || whole.box.sizes()[axis] < 1e-12)
    middle = first + (last - first) / 2;
  build(first, middle);
  whole.second = countOf(clusters_);
  build(middle, last);

  const Cluster& a = clusters_[at + 1];
  const Cluster& b = clusters_[whole.second];
  whole.weight = a.weight + b.weight;
  const double share = b.weight / whole.weight;
  whole.centre = a.centre + share * (b.centre - a.centre);
  whole.spread = (1 - share) * (a.spread + share * (b.centre - a.centre).squaredNorm()) + share * b.spread;
  means_.row(at) = (1 - share) * means_.row(at + 1) + share * means_.row(whole.second);
}

template <int Dim>
Neighbours ClusterTree<Dim>::around(const Point<Dim>& place,
                                    const std::function<bool(const Point<Dim>&)>& isHidden,
                                    size_t most) const {
  constexpr int mostVisits = 1500;
  Neighbours found;
  using Waiting = std::pair<float, Index>;
  std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> waiting;
  if (!clusters_.empty()) waiting.emplace(0, 0);
  for (int visit = 0; visit < mostVisits && !waiting.empty() && found.size() < most; ++visit) {
    const Index number = waiting.top().second;
    waiting.pop();
    const Cluster& next = clusters_[number];
    const Point<Dim> offset = next.centre - place;
    const double widest = 0.3 + 0.025 * static_cast<double>(found.size());
    bool isWhole = next.box.diagonal().norm() <= widest * std::max(offset.norm(), survey_.siteSize);
    bool isBehind = false;
    if constexpr (Dim == 2) {
      const SegmentSet& barriers = survey_.barriers;
      isWhole = isWhole && (next.second == noIndex ||
                            !barriers.passesWithin(next.box.center(), next.box.diagonal().norm() / 2));
      isBehind = isWhole && barriers.firstCrossing({place, next.centre}) < 1 - 1e-9;
    }
    if (!isWhole) {
      // Single precision settles the ties of a lattice the same way whatever the rounding.
      for (const Index half : {number + 1, next.second})
        waiting.emplace(static_cast<float>(clusters_[half].box.squaredExteriorDistance(place)), half);
    } else if (!isBehind && offset.norm() > survey_.siteSize && !(isHidden && isHidden(offset))) {
      found.push_back(number);
    }
  }
  return found;
}

template class ClusterTree<2>;
template class ClusterTree<3>;

}  // namespace simplex_splines
