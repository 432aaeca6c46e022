#pragma once

// Completes the errors that a fit reports. The folds that steer the fit have blocks for the usual gap, so the
// error in wider ones, such as those under clouds, is measured here. And very few points give no estimate.

#include "Fitting/System/GapFolds.h"
#include "Fitting/System/MeshFit.h"
#include "Fitting/System/Refit.h"

namespace simplex_splines {

/// The gaps that the blocks of the fit's own folds are too small to stand for.
struct WideGaps {
  double share = 0;  ///< of the places in gaps
  double meanSquaredError = 0;
  std::vector<Refit> refits = {};  ///< of the values in the problem's RowSample

  /// The RMS error over all gaps.
  [[nodiscard]] double togetherWith(double errorInOtherGaps) const {
    return std::sqrt(share * meanSquaredError + (1 - share) * errorInOtherGaps * errorInOtherGaps);
  }
};

/// Detail fades in a wide gap, so the base alone is fitted again.
template <int Dim>
WideGaps validateWideGaps(MeshFit<Dim>& base, const GapFolds<Dim>& gaps, const Progress& progress);

/// Why cross validation says nothing about this problem, or nothing if it does.
template <int Dim>
std::optional<std::string> reasonAgainstValidation(const FitProblem<Dim>& problem);

}  // namespace simplex_splines
