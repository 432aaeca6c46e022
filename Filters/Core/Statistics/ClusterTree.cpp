#include "Statistics/ClusterTree.h"
#include <boost/container/small_vector.hpp>
#include <queue>

namespace simplex_splines {
namespace {

/// Where a cluster is cut, as a share of its longest side. It is just off the middle, where the points of a
/// lattice would lie and rounding would choose their side.
constexpr double cutPosition = 0.4987;
/// A cluster narrower than this, in model coordinates, is one position to rounding. It is halved by count.
constexpr double narrowestCluster = 1e-12;

/// A cluster counts as one neighbour if its diameter is at most this many times its distance: the opening
/// angle of Barnes and Hut. The angle grows with each neighbour found, to about 1 at the last, so that the
/// list reaches far. Both are set by judgement.
constexpr double firstOpeningAngle = 0.3;
constexpr double openingAnglePerNeighbour = 0.025;

/// The most clusters that one search visits. It bounds the time for a place that barriers or a gap hide from
/// nearly all points. Set by judgement, at about 50 times the number of neighbours.
constexpr int mostVisits = 1500;

/// Makes the same swaps as std::partition. For scattered points the processor would guess half of the tests
/// wrong, so a block at either end is tested at once, without a branch (Edelkamp and Weiss).
template <class Test>
Index* partitioned(Index* first, Index* last, const Test& comesFirst) {
  constexpr int blockSize = 16;
  // Bit k is set if the item k places from that end belongs to the other side.
  unsigned wrongInFront = 0;
  unsigned wrongAtBack = 0;
  while (last - first >= 2 * std::ptrdiff_t{blockSize}) {
    if (wrongInFront == 0) {
      for (int k = 0; k < blockSize; ++k) wrongInFront |= static_cast<unsigned>(!comesFirst(first[k])) << k;
    }
    if (wrongAtBack == 0) {
      for (int k = 0; k < blockSize; ++k) wrongAtBack |= static_cast<unsigned>(comesFirst(last[-1 - k])) << k;
    }
    for (; wrongInFront != 0 && wrongAtBack != 0;
         wrongInFront &= wrongInFront - 1, wrongAtBack &= wrongAtBack - 1)
      std::swap(first[__builtin_ctz(wrongInFront)], last[-1 - __builtin_ctz(wrongAtBack)]);
    if (wrongInFront == 0) first += blockSize;
    if (wrongAtBack == 0) last -= blockSize;
  }
  return std::partition(first, last, comesFirst);
}

/// Tests which clusters lie behind barriers, for a search that is made at very many places. Among thousands
/// of short fault segments each test is slow, and a full search could take a hundred times its usual time. So
/// this tries the segments first that have hidden others, and gives up once there are many of those.
template <int Dim>
class Sightlines {
 public:
  explicit Sightlines(const FacetSet<Dim>& barriers) : barriers_(barriers) {}

  [[nodiscard]] bool isHemmedIn() const { return blockers_.size() == blockers_.capacity(); }

  bool isBlocked(const typename FacetSet<Dim>::Path& path) {
    if (Dim == 2 && std::any_of(blockers_.begin(), blockers_.end(),
                                [&](Index known) { return barriers_.blocks(known, path); }))
      return true;
    const Index blocker = barriers_.blockerOf(path);
    if (blocker != noIndex) blockers_.push_back(blocker);
    return blocker != noIndex;
  }

 private:
  /// Set by judgement: a straight fault or a shore needs a few, and a place among more has seen its own
  /// block. A triangle seldom hides a second cluster, so in space this counts the hidden clusters. Two faults
  /// that meet hide three for each one that they leave.
  static constexpr size_t mostBlockers = Dim == 2 ? 12 : 96;

  const FacetSet<Dim>& barriers_;
  boost::container::static_vector<Index, mostBlockers> blockers_;
};

}  // namespace

template <int Dim>
ClusterTree<Dim>::ClusterTree(const Survey<Dim>& survey)
    : survey_(survey), order_(survey.count()), means_(2 * survey.count(), survey.values.cols()) {
  std::iota(order_.begin(), order_.end(), 0);
  clusters_.reserve(2 * order_.size());
  if (!order_.empty()) build(order_.data(), order_.data() + order_.size());
  parallelEach(survey.barriers.empty() ? 0 : clusterCount(), [&](Index number) {
    Cluster& own = clusters_[number];
    own.mayStraddleBarrier = own.secondHalf != noIndex &&
                             survey.barriers.passesWithin(own.box.center(), own.box.diagonal().norm() / 2);
  });
}

template <int Dim>
void ClusterTree<Dim>::build(Index* first, Index* last) {
  const Points<Dim>& points = survey_.points;
  const Index at = countOf(clusters_);
  Cluster& whole = clusters_.emplace_back();
  whole.count = static_cast<Index>(last - first);
  whole.firstPoint = static_cast<Index>(first - order_.data());
  Box<Dim> box;
  std::for_each(first, last, [&](Index i) { box.extend(points[i]); });
  whole.box = box;
  if (last - first == 1) {
    whole.centre = points[*first];
    whole.weight = survey_.weights[*first];
    means_.row(at) = survey_.values.row(*first);
    return;
  }
  // A cut in the middle of the box tends to fall between tracks or casts; one at the median goes through one.
  int axis = 0;
  whole.box.sizes().maxCoeff(&axis);
  const double cut = whole.box.min()[axis] + cutPosition * whole.box.sizes()[axis];
  Index* middle = partitioned(first, last, [&](Index i) { return points[i][axis] < cut; });
  if (middle == first || middle == last || whole.box.sizes()[axis] < narrowestCluster)
    middle = first + (last - first) / 2;
  build(first, middle);
  whole.secondHalf = countOf(clusters_);
  build(middle, last);

  const Cluster& a = clusters_[at + 1];
  const Cluster& b = clusters_[whole.secondHalf];
  whole.weight = a.weight + b.weight;
  const double share = b.weight / whole.weight;
  whole.centre = a.centre + share * (b.centre - a.centre);
  whole.spread = (1 - share) * (a.spread + share * (b.centre - a.centre).squaredNorm()) + share * b.spread;
  means_.row(at) = (1 - share) * means_.row(at + 1) + share * means_.row(whole.secondHalf);
}

template <int Dim>
bool ClusterTree<Dim>::isBehindBarrier(const Cluster& cluster, const Point<Dim>& place) const {
  return !survey_.barriers.empty() && survey_.barriers.blockerOf({place, cluster.centre}) != noIndex;
}

template <int Dim>
template <class From, class Test>
Neighbours ClusterTree<Dim>::search(const Point<Dim>& place, const From& from, Index skipped,
                                    const Test& isTaken, size_t most, Effort effort) const {
  Neighbours found;
  Sightlines<Dim> sightlines(survey_.barriers);
  const auto isHidden = [&](const Cluster& cluster) {
    if (effort == Effort::Full || survey_.barriers.empty()) return isBehindBarrier(cluster, place);
    return sightlines.isBlocked({place, cluster.centre});
  };
  // Distances are kept in single precision, so that rounding does not decide the ties of a lattice.
  using Waiting = std::pair<float, Index>;
  constexpr size_t usuallyWaiting = 128;
  std::priority_queue<Waiting, boost::container::small_vector<Waiting, usuallyWaiting>, std::greater<>>
      waiting;
  if (!clusters_.empty()) waiting.emplace(0, 0);
  for (int visit = 0;
       visit < mostVisits && !waiting.empty() && found.size() < most && !sightlines.isHemmedIn(); ++visit) {
    const Index number = waiting.top().second;
    waiting.pop();
    if (number == skipped) continue;
    const Cluster& next = clusters_[number];
    const bool holdsSkipped = number < skipped && skipped < afterPartsOf(number);
    const Point<Dim> offset = next.centre - place;
    const double angle = firstOpeningAngle + openingAnglePerNeighbour * static_cast<double>(found.size());
    const bool isSmall =
        next.count == 1 || next.box.diagonal().norm() <= angle * std::max(offset.norm(), survey_.siteSize);
    if (!isSmall || holdsSkipped || next.mayStraddleBarrier) {
      for (const Index half : {number + 1, next.secondHalf})
        waiting.emplace(static_cast<float>(clusters_[half].box.squaredExteriorDistance(from)), half);
    } else if (isTaken(offset) && !isHidden(next)) {
      found.push_back(number);
    }
  }
  return found;
}

template <int Dim>
Neighbours ClusterTree<Dim>::around(const Point<Dim>& place, const OffsetTest& isHidden, size_t most,
                                    Effort effort) const {
  const auto isTaken = [&](const Point<Dim>& offset) {
    return offset.norm() > survey_.siteSize && !(isHidden && isHidden(offset));
  };
  return search(place, place, noIndex, isTaken, most, effort);
}

template <int Dim>
Neighbours ClusterTree<Dim>::including(const Point<Dim>& place, size_t most) const {
  return search(
      place, place, noIndex, [](const Point<Dim>&) { return true; }, most, Effort::Bounded);
}

template <int Dim>
Neighbours ClusterTree<Dim>::aroundCluster(Index number, size_t most) const {
  const Cluster& inner = clusters_[number];
  return search(
      inner.centre, inner.box, number, [](const Point<Dim>&) { return true; }, most, Effort::Bounded);
}

template class ClusterTree<2>;
template class ClusterTree<3>;

}  // namespace simplex_splines
