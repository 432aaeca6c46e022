#include "Statistics/MixedFields.h"

#include "Geometry/NeighbourSearch.h"
#include "Geometry/ZOrder.h"
#include "Support/Parallel.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement, so that noise does not reach them by chance.

/// Enough to find a neighbour on the same horizon among a dozen.
constexpr Index neighboursForLabels = 32;
constexpr Index fewestComparisons = 12;
/// A conflict is large if it exceeds this share of the mean deviation of the values from their mean.
constexpr double largeConflictShare = 0.3;
/// A label explains it if it leaves less than this share, and if this share of the points have a neighbour
/// with their label.
constexpr double unexplainedShare = 1.0 / 3;
constexpr double leastShareWithLabel = 0.8;
/// Layers leave less than this share of the variance between means that noise would give them.
constexpr double layeredVarianceShare = 0.1;

struct PositionMean {
  double mean = 0;
  double count = 0;
  double squaredDeviations = 0;
};

}  // namespace

MixedFieldsTest::MixedFieldsTest(Points<3> points, std::vector<double> values)
    : points_(std::move(points)), values_(std::move(values)), neighbours_(points_.size()) {
  const Index count = countOf(points_);
  if (count < fewestComparisons) return;
  const NeighbourSearch<3> search(points_);
  parallelEach(count, [&](Index i) {
    neighbours_[i] = search.nearest(points_[i], neighboursForLabels + 1);
    neighbours_[i].erase(std::remove(neighbours_[i].begin(), neighbours_[i].end(), i), neighbours_[i].end());
  });
  const Eigen::Map<const Eigen::ArrayXd> all(values_.data(), count);
  for (Index i = 0; i < count; ++i) conflict_ += std::abs(values_[i] - values_[neighbours_[i][0]]) / count;
  isConflictLarge_ = conflict_ > largeConflictShare * (all - all.mean()).abs().mean();
}

bool MixedFieldsTest::isExplainedBy(const std::vector<std::uint64_t>& labels) const {
  if (!isConflictLarge_) return false;
  double sum = 0;
  Index count = 0;
  for (size_t i = 0; i < points_.size(); ++i) {
    const auto alike = std::find_if(neighbours_[i].begin(), neighbours_[i].end(),
                                    [&](Index j) { return labels[j] == labels[i]; });
    if (alike == neighbours_[i].end()) continue;
    sum += std::abs(values_[i] - values_[*alike]);
    ++count;
  }
  return count >= leastShareWithLabel * countOf(points_) && sum < unexplainedShare * conflict_ * count;
}

bool MixedFieldsTest::hasLayers() const {
  if (!isConflictLarge_) return false;
  Points<3> positions;
  std::vector<PositionMean> means;
  for (const Index i : zOrderOf(points_, boundsOf(points_))) {
    if (positions.empty() || positions.back() != points_[i]) {
      positions.push_back(points_[i]);
      means.emplace_back();
    }
    PositionMean& own = means.back();
    const double step = values_[i] - own.mean;
    own.mean += step / ++own.count;
    own.squaredDeviations += step * (values_[i] - own.mean);
  }
  if (countOf(positions) < fewestComparisons) return false;
  const NeighbourSearch<3> search(positions);
  double found = 0;
  double ofNoise = 0;
  for (Index i = 0; i < countOf(positions); ++i) {
    const PositionMean& own = means[i];
    const PositionMean& next = means[search.nearest(positions[i], 2).back()];
    found += std::pow(own.mean - next.mean, 2);
    if (own.count > 1) ofNoise += own.squaredDeviations / (own.count - 1) * (1 / own.count + 1 / next.count);
  }
  return found < layeredVarianceShare * ofNoise;
}

}  // namespace simplex_splines
