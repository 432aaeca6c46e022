#pragma once

// What a finished fit must tell about faults that pass through its cells: the blocks in which nothing was
// measured, and the parts of the faults at which its cells are too large for a jump.

#include "Fitting/FitSetup.h"
#include "Fitting/System/MeshFit.h"

namespace simplex_splines {

/// Returns the fit's space. In 3D, the blocks without a value are masked in it, and counted in the result,
/// whose `cellPointCounts` must be set.
template <int Dim>
SharedSpace<Dim> reviewFaultBlocks(const MeshFit<Dim>& fit, const FitSetup<Dim>& setup,
                                   FitResult<Dim>& result);

}  // namespace simplex_splines
