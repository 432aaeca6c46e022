#pragma once

#include "Hierarchical/Disk.h"

namespace simplex_splines {

/// In the order of the panel.
enum class Springs { Real, Uniform, Centripetal, ChordLength };

/// Moves the inner vertices to the least energy of springs along the edges, Greiner and Hormann's (2). The
/// rim stays where it is.
Points<2> settleSprings(const Disk& disk, Points<2> parameters, Springs springs,
                        const Progress& progress = {});

}  // namespace simplex_splines
