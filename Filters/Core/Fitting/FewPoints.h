#pragma once

// The automatic fit of a few points. They are kriged (see Statistics/AveragedKriging.h), and the spline is
// fitted to dense samples of that surface, which stand in for the rows.

#include "Fitting/Adaptive/RefinedFit.h"

namespace simplex_splines {

/// Whether the rows are few, and kriging can do without what it does not know: slopes, breaks, and the bays
/// and holes of a domain that the user drew.
template <int Dim>
bool suitsAveragedKriging(const FitProblem<Dim>& problem);

/// The result has its validation, and the residuals of its folds.
template <int Dim>
RefinedFit<Dim> fitThroughKriging(const FitProblem<Dim>& problem, const Progress& progress);

}  // namespace simplex_splines
