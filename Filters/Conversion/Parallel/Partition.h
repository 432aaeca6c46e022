#pragma once

#include <vtkUnstructuredGrid.h>

namespace simplex_splines {

/// Of a grid that is the same on all ranks, keeps this rank's run of cells. A point that an earlier rank has
/// too is marked as a ghost. Writers and filters pass over a piece without points, and with it its field
/// data, so a piece whose field data matter can keep a point even if it has no cells.
void keepOwnShare(vtkUnstructuredGrid& grid, bool keepsAPoint = false);

}  // namespace simplex_splines
