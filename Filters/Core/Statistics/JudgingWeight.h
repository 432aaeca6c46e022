#pragma once

// Users pin a few points with huge weights. The fit passes through those, but cannot predict them any better
// when they are held out, so they must not choose its smoothing and its trend alone.

#include <Eigen/Core>
#include "Support/Selection.h"

namespace simplex_splines {

/// The most that a row counts in cross validation and in an automatic fit's trend.
inline double mostJudgingWeight(std::vector<double> weights) {
  // Set by judgement. So many rows can judge by themselves, and weights of 1 / variance mostly stay as they
  // are.
  constexpr double leastShareOfJudges = 0.1;
  constexpr double fewestJudges = 8;
  constexpr double mostOverLightestJudge = 10;
  const double share = std::clamp(fewestJudges / countOf(weights), leastShareOfJudges, 0.5);
  return mostOverLightestJudge * quantileOf(std::move(weights), 1 - share);
}

inline double meanJudgingWeight(const std::vector<double>& weights) {
  if (weights.empty()) return 1;
  return Eigen::ArrayXd::Map(weights.data(), countOf(weights)).min(mostJudgingWeight(weights)).mean();
}

}  // namespace simplex_splines
