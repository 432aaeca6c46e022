#pragma once

// The warning for measurements that belong to several fields. It names the column that tells them apart.

#include "Conversion/Input/Measurements.h"

namespace simplex_splines {

/// All ranks call it together, while the measurements still have their positions.
void warnOfMixedFields(const Measurements& measurements, int dimension, FilterRun& run, Ranks& ranks);

}  // namespace simplex_splines
