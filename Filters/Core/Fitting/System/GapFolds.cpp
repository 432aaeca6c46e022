#include "Fitting/System/GapFolds.h"

#include "Fitting/System/Gaps.h"
#include "Geometry/NearestPoints.h"
#include "Support/Parallel.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement.

/// A gap that takes a hundredth of the domain gets about ten of them.
constexpr size_t placesForGapFolds = 1000;
/// The middle of a block is as far from its edge as this quantile of the places in gaps is from the data.
constexpr double quantileOfBlockRadius = 0.95;
/// Wider blocks would leave too little to fit.
constexpr double fewestBlocksAcrossDomain = 4;
/// In 3D the blocks are columns, which take out whole casts, if the gaps seen from above are at least this
/// share as wide as those in space.
constexpr double leastGapInPlanForColumns = 0.4;
/// A wanted distance is stood for by this share of the held-out points, and by at least so many.
constexpr double matchedShare = 0.05;
constexpr Index fewestMatched = 8;

}  // namespace

template <int Dim>
GapFolds<Dim>::GapFolds(const Points<Dim>& points, const Domain<Dim>& domain, double spacing, Ranks& ranks) {
  const Points<Dim> places = randomPlacesIn(domain, placesForGapFolds);
  const std::vector<double> all = distancesToNearest<Dim, Dim>(places, points, ranks);
  std::copy_if(all.begin(), all.end(), std::back_inserter(distances_),
               [&](double distance) { return distance > spacing / 2; });
  shareOfDomain_ = static_cast<double>(countOf(distances_)) / countOf(all);
  const Box<Dim> box = boundsOf(domain.mesh().vertices);
  origin_ = box.min();
  blockSizes_.setConstant(std::min(std::max(spacing, 2 * quantileOf(distances_, quantileOfBlockRadius)),
                                   box.sizes().maxCoeff() / fewestBlocksAcrossDomain));
  if (Dim == 3 && quantileOf(distancesToNearest<2, Dim>(places, points, ranks), 0.5) >
                      leastGapInPlanForColumns * quantileOf(all, 0.5))
    blockSizes_[Dim - 1] = infinity;
}

template <int Dim>
int GapFolds<Dim>::foldOf(const Point<Dim>& u) const {
  std::int64_t sum = 0;
  for (int axis = 0; axis < Dim; ++axis)
    sum += (axis + 1) * static_cast<std::int64_t>((u[axis] - origin_[axis]) / blockSizes_[axis] + gridShift);
  return static_cast<int>(sum % count);
}

template <int Dim>
std::vector<double> GapFolds<Dim>::heldOutDistances(const Points<Dim>& points, int foldsInUse) const {
  std::vector<double> distances(points.size(), notANumber);
  for (int fold = 0; fold < foldsInUse; ++fold) {
    Points<Dim> others;
    std::copy_if(points.begin(), points.end(), std::back_inserter(others),
                 [&](const Point<Dim>& u) { return foldOf(u) != fold; });
    if (others.empty()) continue;
    const NearestPoints<Dim> nearest(std::move(others));
    parallelEach(countOf(points), [&](Index i) {
      if (foldOf(points[i]) == fold) distances[i] = nearest.distanceFrom(points[i]);
    });
  }
  return distances;
}

std::vector<double> weightsMatching(const std::vector<double>& heldOut, const std::vector<double>& wanted) {
  // Distances are kept in single precision, so that rounding does not decide the ties of a lattice.
  std::vector<std::pair<float, Index>> rising;
  for (Index i = 0; i < countOf(heldOut); ++i) {
    if (!std::isnan(heldOut[i])) rising.emplace_back(heldOut[i], i);
  }
  std::sort(rising.begin(), rising.end());
  const Index count = countOf(rising);
  const Index matched = std::min(count, std::max(fewestMatched, static_cast<Index>(matchedShare * count)));
  std::vector<double> weights(heldOut.size());
  if (count == 0) return weights;
  const auto isNearer = [](const auto& a, const auto& b) { return a.first < b.first; };
  for (const double distance : wanted) {
    const auto middle = std::lower_bound(rising.begin(), rising.end(), std::pair<float, Index>(distance, 0));
    const auto first =
        rising.begin() + std::clamp<Index>(middle - rising.begin() - matched / 2, 0, count - matched);
    // Points at one distance count alike, or else their order would choose among them.
    const auto begin = std::lower_bound(rising.begin(), first, *first, isNearer);
    const auto end = std::upper_bound(first, rising.end(), first[matched - 1], isNearer);
    for (auto point = begin; point != end; ++point)
      weights[point->second] += 1 / (static_cast<double>(end - begin) * countOf(wanted));
  }
  return weights;
}

template class GapFolds<2>;
template class GapFolds<3>;

}  // namespace simplex_splines
