#include "Intervals/GapAllowance.h"

#include <map>

#include "Support/Selection.h"

namespace simplex_splines {
namespace {

/// The distances are divided into so many classes of equal counts, with at least so many misses in each. Set
/// by judgement: a high quantile needs many.
constexpr Index mostDistanceClasses = 8;
constexpr Index fewestInDistanceClass = 100;

}  // namespace

GapAllowance::GapAllowance(std::vector<GapMiss> misses, double coverage) {
  // Single precision keeps rounding from deciding the ties of a lattice.
  std::stable_sort(misses.begin(), misses.end(), [](const GapMiss& a, const GapMiss& b) {
    return static_cast<float>(a.distance) < static_cast<float>(b.distance);
  });
  if (misses.empty()) return;
  const size_t classes = std::clamp(countOf(misses) / fewestInDistanceClass, 1, mostDistanceClasses);
  for (size_t number = 0; number < classes; ++number) {
    const size_t begin = misses.size() * number / classes;
    const size_t end = misses.size() * (number + 1) / classes;
    std::vector<double> excesses;
    for (size_t i = begin; i < end; ++i) excesses.push_back(misses[i].excess);
    // A new miss exceeds the k-th largest of n with the probability k / (n + 1).
    const double quantile = std::min(1.0, coverage + 1.0 / countOf(excesses));
    distances_.push_back(misses[(begin + end) / 2].distance);
    allowances_.push_back(std::max(allowances_.back(), quantileOf(std::move(excesses), quantile)));
  }
}

double GapAllowance::at(double distance) const {
  const auto next = std::upper_bound(distances_.begin() + 1, distances_.end(), distance) - distances_.begin();
  if (next == countOf(distances_)) return allowances_.back();
  const double share = (distance - distances_[next - 1]) / (distances_[next] - distances_[next - 1]);
  return allowances_[next - 1] + share * (allowances_[next] - allowances_[next - 1]);
}

double coverageWithAllowance(const std::vector<GapMiss>& misses, double coverage) {
  std::map<int, GapAllowance> withoutFold;
  double covered = 0;
  for (const GapMiss& tested : misses) {
    const int fold = tested.fold;
    if (withoutFold.count(fold) == 0) {
      std::vector<GapMiss> others;
      std::copy_if(misses.begin(), misses.end(), std::back_inserter(others),
                   [&](const GapMiss& miss) { return miss.fold != fold; });
      withoutFold.try_emplace(fold, std::move(others), coverage);
    }
    if (tested.excess <= withoutFold.at(fold).at(tested.distance)) covered += tested.weight;
  }
  return covered;
}

}  // namespace simplex_splines
