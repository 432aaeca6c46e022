#pragma once

// Fits a 2D field whose value along the outline of its domain is known, such as depth 0 at a shore. The
// outline is sampled, and the samples join the measurements as further points. They are far easier to predict
// than measurements, so the errors that the fit reports are taken without them.

#include "Fitting/FitInput.h"
#include "Fitting/FitResult.h"

namespace simplex_splines {

/// The value at a vertex of the domain's outline; NaN where it is not known.
using ValueAtVertex = std::function<double(const Point<2>&)>;
/// Makes a fit of an input whose first points are the caller's.
using PlaneFitter = std::function<FitResult<2>(FitInput<2>, const FitOptions&, const Progress&)>;

/// The input must have a domain, and values of one component.
FitResult<2> fitWithBoundaryValues(const FitInput<2>& input, const FitOptions& options,
                                   const ValueAtVertex& valueAt, const PlaneFitter& fit,
                                   const Progress& progress, Ranks& ranks);

}  // namespace simplex_splines
