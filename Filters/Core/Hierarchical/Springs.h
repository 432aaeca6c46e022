#pragma once

// Lays a disk flat with the spring model of Greiner and Hormann (1997), section 4, equation (2). Every edge
// becomes a spring, the boundary is held fixed in the plane, and the inner vertices settle where the energy
// of the springs is least.

#include "Hierarchical/Disk.h"

namespace simplex_splines {

/// For an edge of length L in space, the stiffness is 1 (Uniform), 1 / sqrt(L) (Centripetal) or 1 / L
/// (ChordLength and Real). Real springs have a rest length of L / 2, and the others of 0. The order matches
/// the choices of the filter's Parameterization property.
enum class Springs { Real, Uniform, Centripetal, ChordLength };

/// Returns the parameters at equilibrium. Those of all borders stay as given, and the given parameters of
/// the inner vertices are ignored.
Points<2> settleSprings(const Disk& disk, Points<2> parameters, Springs springs,
                        const Progress& progress = {});

}  // namespace simplex_splines
