#pragma once

// The last stage of a fit, which turns the solution on the final mesh into a model and a report.

#include "Fitting/FitResult.h"
#include "Fitting/Strategy.h"

namespace simplex_splines {

/// Cross-validates the fit, imposes the limits, measures the residuals, and adds the trend back.
template <int Dim>
FitResult<Dim> conclude(RefinedFit<Dim> refined, const Strategy& strategy, const FitSetup<Dim>& setup,
                        const Quantity& quantity, const Progress& progress);

}  // namespace simplex_splines
