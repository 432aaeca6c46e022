#pragma once

// The automatic fit of a small set by way of kriging. The spline is fitted to dense samples of the kriged
// surface, which stand in for the rows. docs/method.md describes it under "Kriging as a guide".

#include "Fitting/Adaptive/RefinedFit.h"

namespace simplex_splines {

/// Whether the rows are too few to choose a penalty, and kriging can take them.
template <int Dim>
bool suitsAveragedKriging(const FitProblem<Dim>& problem);

/// The result has its validation, and the residuals of its folds.
template <int Dim>
RefinedFit<Dim> fitThroughKriging(const FitProblem<Dim>& problem, const Progress& progress);

/// A penalty on bending cannot make use of a field that is smoother than a thin plate. So this gives the fit
/// through kriging if the rows are not too many and it predicts them clearly better, and else `penalised`.
template <int Dim>
RefinedFit<Dim> krigedIfBetter(RefinedFit<Dim> penalised, const Progress& progress);

}  // namespace simplex_splines
