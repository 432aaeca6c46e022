#pragma once

// The result of cross-validating a spline fit on the folds of Folds.h.

#include <cmath>

namespace simplex_splines {

/// Root mean square errors at held-out rows.
struct Validation {
  double atSites = 0;        ///< of values, with single sites left out
  double inBlocks = 0;       ///< of values, with whole blocks left out
  double ofAllRows = 0;      ///< of both kinds, and of slopes
  double shareOfSlopes = 0;  ///< in the weight of the held-out rows

  /// A weighted geometric mean, so that the same relative gain counts alike at sites and in blocks.
  [[nodiscard]] double score() const {
    return std::pow(std::sqrt(atSites) * std::sqrt(inBlocks), 1 - shareOfSlopes) *
           std::pow(ofAllRows, shareOfSlopes);
  }
};

}  // namespace simplex_splines
