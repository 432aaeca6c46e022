#pragma once

// Rain, concentrations and depths stop at zero, but a smooth fit swings past it. So if all values have one
// sign and come near zero, zero becomes a limit of the fit. The property KeepSign switches that off.

#include "Fitting/System/MeshFit.h"

namespace simplex_splines {

/// Sets the problem's limit and its kept sign, if there is one. The ranges are those of all rows.
template <int Dim>
void chooseSignToKeep(FitProblem<Dim>& problem, const std::vector<Box<1>>& valueRanges);

/// The lowest of several horizons is often numbered 0, and the field goes on beyond it. So if the rows have
/// turned out to lie on horizons, this takes the limit back.
template <int Dim>
void freeSignOfHorizons(FitProblem<Dim>& problem);

/// Imposes that limit, but only if the fit takes the other sign somewhere in the domain. A limit holds the
/// coefficients, also those beyond the rim, and so would bend a fit that only touches zero.
template <int Dim>
void keepSign(MeshFit<Dim>& fit, const Progress& progress);

}  // namespace simplex_splines
