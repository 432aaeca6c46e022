#pragma once

// The stage of a fit that the property Robust switches on. Outliers spoil the trend and the random field by
// which they would be recognised, so it alternates between estimating those and testing the points.

#include "Fitting/FitSetup.h"

namespace simplex_splines {

/// Takes the outliers out of the problem's rows, and returns a flag for each of this rank's input points.
template <int Dim>
Flags removeOutliers(FitSetup<Dim>& setup, Index inputCount, const Progress& progress);

}  // namespace simplex_splines
