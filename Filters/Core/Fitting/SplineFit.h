#pragma once

// Fits a simplex spline to scattered measurements by penalised least squares on an adaptive mesh (Zhou,
// chapter 4). This is the fitter's entry point, and SplineFit.cpp lists its stages in order.

#include "Fitting/FitInput.h"
#include "Fitting/FitResult.h"

namespace simplex_splines {

/// All ranks call it together, each with its own points, and all get the same model.
template <int Dim>
FitResult<Dim> fitSpline(FitInput<Dim> input, const FitOptions& options, const Progress& progress = {},
                         Ranks& ranks = Ranks::alone());

/// The same for an input that a `RowOrder` has sorted. The result refers to the points in that order.
template <int Dim>
FitResult<Dim> fitSortedInput(FitInput<Dim> input, const FitOptions& options, const Progress& progress,
                              Ranks& ranks = Ranks::alone());

}  // namespace simplex_splines
