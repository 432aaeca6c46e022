#pragma once

#include <vtkUnstructuredGrid.h>

#include "Conversion/FilterRun.h"
#include "Conversion/Measurements.h"
#include "Splines/ErbsBlend.h"

namespace simplex_splines {

/// The surface cells of the measurements' data set, joined where points repeat with the same value. Its
/// breaklines are its line cells, and the edges that ConstrainedTIN has marked.
ErbsInput readErbsInput(const Measurements& measurements, const ArrayChoice& gradients, FilterRun& run);

/// Each triangle cut into resolution^2, with the value and its gradient. The two sides of a breakline have
/// their own points, so that shading shows it sharp.
void writeErbsSurface(const ErbsModel& model, int resolution, vtkUnstructuredGrid& grid,
                      const Progress& progress);

}  // namespace simplex_splines
