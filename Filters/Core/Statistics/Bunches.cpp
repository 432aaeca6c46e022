#include "Statistics/Bunches.h"

#include <cstring>

namespace simplex_splines {
namespace {

/// Sites touch a bunch within so many of its own spacings. Among random points that mostly gives enough of
/// them, and never more than the second. Both are set by judgement.
template <int Dim>
constexpr double touchingInSpacings = Dim == 2 ? 1.8 : 1.1;
constexpr Index mostTouchingSites = 128;

/// An integer that rises with the square, and differs for each place in the list of touching sites. It keeps
/// few digits of the square, so that rounding does not decide the ties of a lattice.
std::int32_t sortKeyOf(double square, Index place) {
  const auto rounded = static_cast<float>(square);
  std::int32_t bits = 0;
  std::memcpy(&bits, &rounded, sizeof bits);
  return (bits & -mostTouchingSites) + place;
}

}  // namespace

template <int Dim>
Bunches<Dim>::Bunches(const ClusterTree<Dim>& tree) : tree_(tree), sitesOfCluster_(tree.clusterCount()) {
  sites_.reserve(tree.survey().count());
  placesOfSites_.reserve(tree.survey().count());
  for (Index next = 0; next < tree.clusterCount();) {
    const auto& cluster = tree.cluster(next);
    if (!tree.isSite(cluster) && (cluster.count > mostSitesInBunch<Dim> || cluster.mayStraddleBarrier)) {
      ++next;
      continue;
    }
    const Index bunch = bunches_.emplace_back(next);
    const Index first = countOf(sites_);
    while (next < tree.afterPartsOf(bunch)) {
      const bool isSite = tree.isSite(tree.cluster(next));
      if (isSite) sites_.push_back(next);
      if (isSite) placesOfSites_.push_back(tree.cluster(next).centre);
      next = isSite ? tree.afterPartsOf(next) : next + 1;
    }
    sitesOfCluster_[bunch] = {first, countOf(sites_)};
  }
}

template <int Dim>
Neighbours Bunches<Dim>::sitesTouching(Index bunch) const {
  const auto& inner = tree_.cluster(bunch);
  const double spacing = inner.box.sizes().maxCoeff() / std::pow(inner.count, 1.0 / Dim);
  const double squaredReach = std::pow(touchingInSpacings<Dim> * spacing, 2);
  const auto squareTo = [&](const Point<Dim>& low, const Point<Dim>& high) {
    return (inner.box.min() - high).cwiseMax(low - inner.box.max()).cwiseMax(0).squaredNorm();
  };
  // Whether a site is near enough, and which of two is nearer, cannot be predicted by the processor. So the
  // sites are listed and sorted without a branch.
  std::array<Index, mostTouchingSites> sites;
  std::array<std::int32_t, mostTouchingSites> keys;
  Index count = 0;
  for (Index next = 0; next < tree_.clusterCount();) {
    const Box<Dim>& box = tree_.cluster(next).box;
    const auto [first, end] = sitesOfCluster_[next];
    const bool isPassed = next == bunch || squareTo(box.min(), box.max()) > squaredReach;
    next = isPassed || first < end ? tree_.afterPartsOf(next) : next + 1;
    if (isPassed) continue;
    if (count + end - first > mostTouchingSites) return {};
    for (Index site = first; site < end; ++site) {
      const double square = squareTo(placesOfSites_[site], placesOfSites_[site]);
      sites[count] = sites_[site];
      keys[count] = sortKeyOf(square, count);
      count += static_cast<Index>(square <= squaredReach);
    }
  }
  std::array<Index, mostTouchingSites> sorted;
  for (Index i = 0; i < count; ++i) {
    Index nearer = 0;
    for (Index j = 0; j < count; ++j) nearer += static_cast<Index>(keys[j] < keys[i]);
    sorted[nearer] = sites[i];
  }
  Neighbours found;
  for (Index i = 0; i < count && countOf(found) < clustersAroundBunch<Dim>; ++i) {
    if (!tree_.isBehindBarrier(tree_.cluster(sorted[i]), inner.centre)) found.push_back(sorted[i]);
  }
  return found;
}

template <int Dim>
Neighbours Bunches<Dim>::around(Index bunch) const {
  if (Neighbours touching = sitesTouching(bunch); countOf(touching) == clustersAroundBunch<Dim>)
    return touching;
  return tree_.aroundCluster(bunch, clustersAroundBunch<Dim>);
}

template class Bunches<2>;
template class Bunches<3>;

}  // namespace simplex_splines
