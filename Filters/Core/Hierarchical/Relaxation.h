#pragma once

#include "Hierarchical/Disk.h"

namespace simplex_splines {

/// Moves all parameters, those of the rim too, so that the triangles regain their true shapes as far as they
/// can without a fold. The start must have none.
Points<2> relaxParameters(const Disk& disk, Points<2> parameters, const Progress& progress = {});

}  // namespace simplex_splines
