#pragma once

#include "Conversion/FilterRun.h"
#include "Conversion/Input/Measurements.h"
#include "Erbs/ErbsBlend.h"

namespace simplex_splines {

/// The surface cells of the measurements' data set, joined where points repeat with the same value. Its
/// breaklines are its line cells, and the edges that ConstrainedTIN has marked.
ErbsInput readErbsInput(const Measurements& measurements, const ArrayChoice& gradients, FilterRun& run);

}  // namespace simplex_splines
