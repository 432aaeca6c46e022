#include "Fitting/System/GapFolds.h"

#include "Fitting/System/Gaps.h"
#include "Geometry/NearestPoints.h"
#include "Support/Parallel.h"
#include "Support/Scramble.h"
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

/// Adds weights with the sum 1, under which the distances are distributed like the wanted ones.
void matchDistances(std::vector<GapProxy>& proxies, const std::vector<double>& wanted) {
  // Distances are kept in single precision, so that rounding does not decide the ties of a lattice.
  std::vector<std::pair<float, Index>> rising;
  rising.reserve(proxies.size());
  for (Index i = 0; i < countOf(proxies); ++i) rising.emplace_back(proxies[i].distance, i);
  std::sort(rising.begin(), rising.end());
  const Index count = countOf(rising);
  const Index matched = std::min(count, std::max(fewestMatched, static_cast<Index>(matchedShare * count)));
  const auto isNearer = [](const auto& a, const auto& b) { return a.first < b.first; };
  for (const double distance : wanted) {
    const auto middle = std::lower_bound(rising.begin(), rising.end(), std::pair<float, Index>(distance, 0));
    const auto first =
        rising.begin() + std::clamp<Index>(middle - rising.begin() - matched / 2, 0, count - matched);
    // Points at one distance count alike, or else their order would choose among them.
    const auto begin = std::lower_bound(rising.begin(), first, *first, isNearer);
    const auto end = std::upper_bound(first, rising.end(), first[matched - 1], isNearer);
    for (auto point = begin; point != end; ++point)
      proxies[point->second].weight += 1 / (static_cast<double>(end - begin) * countOf(wanted));
  }
}

/// A held-out contour lies a whole gap from the data, while real places lie anywhere within half a gap. The
/// error is taken to grow in proportion to the distance. A row counts by the width of its gap.
void scaleToHalfGaps(std::vector<GapProxy>& proxies) {
  double total = 0;
  for (const GapProxy& proxy : proxies) total += proxy.distance;
  for (GapProxy& proxy : proxies) {
    proxy.weight = proxy.distance / total;
    proxy.errorScale = evenlySpreadFraction(proxy.row) / 2;
    proxy.distance *= proxy.errorScale;
  }
}

}  // namespace

template <int Dim>
GapFolds<Dim>::GapFolds(const Points<Dim>& points, const FitProblem<Dim>& problem, Ranks& ranks)
    : narrowestGap_(problem.spacing / 2), contours_(problem.contours) {
  const Points<Dim> places = randomPlacesIn(*problem.domain, placesForGapFolds);
  distances_ = distancesToNearest<Dim, Dim>(places, points, ranks);
  const double blockRadius =
      quantileOf(distances_, 1 - (1 - quantileOfBlockRadius) * shareBeyond(narrowestGap_));
  const Box<Dim> box = boundsOf(problem.domain->mesh().vertices);
  origin_ = box.min();
  blockSizes_.setConstant(
      std::min(2 * std::max(narrowestGap_, blockRadius), box.sizes().maxCoeff() / fewestBlocksAcrossDomain));
  if (Dim == 3 && quantileOf(distancesToNearest<2, Dim>(places, points, ranks), 0.5) >
                      leastGapInPlanForColumns * quantileOf(distances_, 0.5))
    blockSizes_[Dim - 1] = infinity;
}

template <int Dim>
double GapFolds<Dim>::shareBeyond(double distance) const {
  return static_cast<double>(distances_.end() -
                             std::upper_bound(distances_.begin(), distances_.end(), distance)) /
         countOf(distances_);
}

template <int Dim>
int GapFolds<Dim>::foldOf(const Point<Dim>& u) const {
  return contours_ ? contours_->levelAt(u) % count : blockFoldOf(u);
}

template <int Dim>
int GapFolds<Dim>::blockFoldOf(const Point<Dim>& u) const {
  std::int64_t sum = 0;
  for (int axis = 0; axis < Dim; ++axis)
    sum += (axis + 1) * static_cast<std::int64_t>((u[axis] - origin_[axis]) / blockSizes_[axis] + gridShift);
  return static_cast<int>(sum % count);
}

template <int Dim>
std::vector<GapProxy> GapFolds<Dim>::proxiesAmong(const Points<Dim>& points, int foldsInUse,
                                                  double beyond) const {
  std::vector<int> folds(points.size());
  parallelEach(countOf(points), [&](Index i) { folds[i] = foldOf(points[i]); });
  std::vector<GapProxy> proxies;
  for (int fold = 0; fold < foldsInUse; ++fold) {
    Points<Dim> others;
    for (Index i = 0; i < countOf(points); ++i) {
      if (folds[i] != fold) others.push_back(points[i]);
    }
    if (others.empty()) continue;
    const NearestPoints<Dim> nearest(std::move(others));
    for (Index i = 0; i < countOf(points); ++i) {
      if (folds[i] == fold) proxies.push_back({i, nearest.distanceFrom(points[i])});
    }
  }
  if (contours_) {
    scaleToHalfGaps(proxies);
    return proxies;
  }
  const std::vector<double> wanted(
      std::upper_bound(distances_.begin(), distances_.end(), std::max(beyond, narrowestGap_)),
      distances_.end());
  if (wanted.empty() || proxies.empty()) return {};
  matchDistances(proxies, wanted);
  return proxies;
}

template class GapFolds<2>;
template class GapFolds<3>;

}  // namespace simplex_splines
