#pragma once

// Refinement to a tolerance that the user gives (Zhou 4.2.4 and 4.3.4): the cells whose error exceeds it are
// divided, for as long as that helps.

#include "Fitting/Adaptive/RefinedFit.h"

namespace simplex_splines {

template <int Dim>
RefinedFit<Dim> refineToTolerance(const FitProblem<Dim>& problem, double tolerance, const Progress& progress);

}  // namespace simplex_splines
