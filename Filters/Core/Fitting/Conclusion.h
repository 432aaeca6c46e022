#pragma once

// The last stage of a fit, which turns the solution on the final mesh into a model and a report.

#include "Fitting/Detail/DetailFit.h"
#include "Fitting/Strategy.h"

namespace simplex_splines {

/// Sets the result's errors in each cell and over all.
template <int Dim>
void reportResiduals(const std::vector<CellError>& errors, FitResult<Dim>& result);

/// Measures the residuals, warns of a tolerance or a ceiling, and joins trend, base and detail.
template <int Dim>
FitResult<Dim> conclude(RefinedFit<Dim> refined, std::optional<FittedDetail<Dim>> fitted,
                        const Strategy& strategy, const FitSetup<Dim>& setup, const Quantity& quantity,
                        const Progress& progress);

}  // namespace simplex_splines
