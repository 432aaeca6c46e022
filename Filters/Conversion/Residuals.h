#pragma once

#include <vtkUnstructuredGrid.h>
#include "Conversion/Measurements.h"

namespace simplex_splines {

/// The measurements with what the model makes of them. `isOutlier`, if given, has a flag for each usable one.
void writeResiduals(const Model& model, const std::optional<Flags>& isOutlier,
                    const Measurements& measurements, vtkUnstructuredGrid& grid, const Progress& progress);

}  // namespace simplex_splines
