#pragma once

// The property DropStrayPoints: takes isolated far points out of the measurements, and names them.

#include "Conversion/Input/Measurements.h"

namespace simplex_splines {

/// Returns the dimension, as `Measurements::dimension` does. Points stray in height only if z is a
/// coordinate.
int dimensionWithoutStrays(Measurements& measurements, DimensionChoice choice, FilterRun& run,
                           Ranks& ranks = Ranks::alone());

}  // namespace simplex_splines
