#pragma once

// The property DropStrayPoints: takes isolated far points out of the measurements, and names them.

#include "Conversion/Input/Measurements.h"

namespace simplex_splines {

/// Returns the dimension, as `Measurements::dimension` does. Points that stray in plan go before it is
/// guessed, and those that stray in height afterwards, if z is a coordinate.
int dimensionWithoutStrays(Measurements& measurements, DimensionChoice choice, FilterRun& run,
                           Ranks& ranks = Ranks::alone());

}  // namespace simplex_splines
