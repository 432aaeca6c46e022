#pragma once

#include "Fitting/FitSetup.h"

namespace simplex_splines {

/// Takes the outliers out of the problem's rows, and flags the input points that they stem from.
template <int Dim>
Flags removeOutliers(FitSetup<Dim>& setup, Index inputCount, const Progress& progress);

/// Completes the problem with all that is chosen before the mesh: trend, vertical scale, smoothing and folds.
template <int Dim>
void completeProblem(FitSetup<Dim>& setup, const Progress& progress);

}  // namespace simplex_splines
