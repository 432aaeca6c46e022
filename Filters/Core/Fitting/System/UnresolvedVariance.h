#pragma once

// How much of a random field a mesh is too coarse to follow. A fit guided by kriging counts that part as
// noise, because trying to follow it would make the spline swing in gaps. Refinement goes where it is large.

#include "Fitting/System/FitProblem.h"
#include "Fitting/System/LocalPenaltyScale.h"

namespace simplex_splines {

/// The variance of the field in waves too short for cells of this volume, over the variance of the noise.
template <int Dim>
double unresolvedVariance(const FitProblem<Dim>& problem, double smoothingWeight, double cellVolume,
                          const LocalPenaltyScale<Dim>& scale = {});

/// For each cell, what the problem's noise model adds to the variance of a row of weight 1.
template <int Dim>
std::vector<double> addedNoiseVariances(const FitProblem<Dim>& problem, const Mesh<Dim>& mesh,
                                        const LocalPenaltyScales<Dim>& scales);

}  // namespace simplex_splines
