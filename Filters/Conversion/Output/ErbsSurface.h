#pragma once

#include <vtkUnstructuredGrid.h>
#include "Erbs/ErbsModel.h"

namespace simplex_splines {

/// Each triangle cut into resolution^2, with the value and its gradient. The two sides of a breakline have
/// their own points, so that shading shows it sharp.
void writeErbsSurface(const ErbsModel& model, int resolution, vtkUnstructuredGrid& grid,
                      const Progress& progress);

}  // namespace simplex_splines
