#pragma once

#include "Conversion/Input/Measurements.h"
#include "Fitting/System/GroupFolds.h"

namespace simplex_splines {

/// The fold of each usable measurement, from an array of numbers or text that names its group. A point with
/// NaN or without text is in no group. Empty if no array is named. Refuses fewer than two groups.
std::vector<GroupFold> groupFoldsOf(const Measurements& measurements, const std::string& arrayName,
                                    Ranks& ranks);

}  // namespace simplex_splines
