#pragma once

// Runs the spike test over a large set. The rows are dealt out by region as for the detail, and each cell of
// the coarsest lattice is tested on its own, so the result does not depend on the number of ranks.

#include "Fitting/System/FitProblem.h"
#include "Statistics/SpikeTest.h"

namespace simplex_splines {

/// A `SpikeVerdict` for each of this rank's rows. Distances are measured with z times this factor.
template <int Dim>
Flags spikeVerdictsOf(const FitProblem<Dim>& problem, const FacetSet<Dim>& barriers, double zScale,
                      double leastSpike, const Progress& progress);

}  // namespace simplex_splines
