#pragma once

// Automatic refinement divides cells until the smoothing shapes the surface rather than the mesh, within a
// fixed budget of work. There are two strategies, and Fitting/Strategy.h chooses between them.

#include "Fitting/Adaptive/RefinedFit.h"

namespace simplex_splines {

/// For data that the estimated random field describes. Its smoothing weight needs no search in each round,
/// and the error of kriging at a new site tells when to stop, so a round needs only one solve.
template <int Dim>
RefinedFit<Dim> refineGuidedByKriging(const FitProblem<Dim>& problem, double krigingError,
                                      const Progress& progress);

/// For all other data. Each round cross-validates the spline itself, to choose the smoothing weight and to
/// see whether the finer mesh has helped.
template <int Dim>
RefinedFit<Dim> refineByCrossValidation(const FitProblem<Dim>& problem, const Progress& progress);

}  // namespace simplex_splines
