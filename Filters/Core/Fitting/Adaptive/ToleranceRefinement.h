#pragma once

// Refinement to a tolerance that the user gives (Zhou 4.2.4 and 4.3.4): the cells whose error exceeds it are
// divided, for as long as that helps.

#include "Fitting/Adaptive/RefinedFit.h"

namespace simplex_splines {

template <int Dim>
RefinedFit<Dim> refineToTolerance(const FitProblem<Dim>& problem, double tolerance, const Progress& progress);

/// The largest error of any cell, in the norm that the options name.
template <int Dim>
double worstError(MeshFit<Dim>& fit, const Progress& progress) {
  double worst = 0;
  for (const CellError& error : fit.errors(progress))
    worst = std::max(worst, error.in(fit.problem().options.errorNorm));
  return worst;
}

}  // namespace simplex_splines
