#pragma once

#include "Conversion/FilterRun.h"
#include "Conversion/Input/Measurements.h"
#include "Fitting/SplineFit.h"

namespace simplex_splines {

/// Fills the Surface, Model, Residuals and Control Net ports. The ranks share the first and the third, and
/// the first rank has the others.
template <int Dim>
void writeFitPorts(const FitResult<Dim>& fit, const Measurements& measurements, int resolution, Ranks& ranks,
                   FilterRun& run, const Progress& progress);

/// For a fit with a boundary value: warns if a stretch of the outline, such as an arm of a lake, lies far
/// from all measurements.
void warnOfUnmeasuredShore(const FitResult<2>& fit, const Measurements& measurements, Ranks& ranks,
                           FilterRun& run);

}  // namespace simplex_splines
