#pragma once

// Reduces the distortion of a disk's parameterisation without folding it. The fallback of Parameterisation.h
// needs this, because forcing the boundary onto a circle distorts the triangles. The method is Rabinovich et
// al.'s scalable locally injective mappings, with the symmetric Dirichlet energy.

#include "Hierarchical/Disk.h"

namespace simplex_splines {

/// Moves the parameters of all vertices, including those on the boundary, so that the triangles approach the
/// shapes and sizes that they have in space. The given parameters must have no fold.
Points<2> relaxParameters(const Disk& disk, Points<2> parameters, const Progress& progress = {});

/// The energy that the relaxation lowers. It is infinite at a fold.
double distortionOf(const Disk& disk, const Points<2>& parameters);

}  // namespace simplex_splines
