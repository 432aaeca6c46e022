#pragma once

// A random sample of a fit's rows, gathered on every rank. The trend, the penalty and the outlier test are
// estimated from it, so that their cost is bounded and all ranks make the same choices.

#include "Fitting/System/FitProblem.h"
#include "Statistics/FieldEstimation.h"

namespace simplex_splines {

/// The rows in the sample of a large set; up to one and a half times as many are taken whole. Set by
/// judgement, to keep those estimates to seconds.
constexpr double sampleSize = 100'000;

template <int Dim>
struct RowSample {
  Observations<Dim> rows;
  double share = 1;  ///< of all rows

  /// The same rows of the problem are chosen each time.
  static RowSample of(const FitProblem<Dim>& problem);

  /// The values among the rows, with the problem's barriers and gaps.
  [[nodiscard]] Survey<Dim> survey(const FitProblem<Dim>& problem) const;
};

}  // namespace simplex_splines
