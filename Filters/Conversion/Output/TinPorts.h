#pragma once

#include "Conversion/FilterRun.h"
#include "Conversion/Input/Measurements.h"
#include "Triangulation/Tin/Tin.h"

namespace simplex_splines {

/// The TIN and Constraints ports, for an input made by readTinInput.
template <int Dim>
void writeTinPorts(const Tin<Dim>& tin, const Measurements& measurements, const FilterRun& run);

}  // namespace simplex_splines
