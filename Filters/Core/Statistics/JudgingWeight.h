#pragma once

// Users pin a few points with huge weights. The fit passes through those, but cannot predict them any better
// when they are held out, so they must not choose its smoothing and its trend alone.

#include "Support/Selection.h"

namespace simplex_splines {

/// The most that a row counts in cross validation and in an automatic fit's trend.
inline double mostJudgingWeight(std::vector<double> weights) {
  // Set by judgement, so that the usual weights of 1 / variance stay as they are.
  constexpr double shareOfUsualWeights = 0.9;
  constexpr double mostOverUsual = 10;
  return mostOverUsual * quantileOf(std::move(weights), shareOfUsualWeights);
}

}  // namespace simplex_splines
