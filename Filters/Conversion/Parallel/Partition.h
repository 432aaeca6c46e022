#pragma once

#include <vtkUnstructuredGrid.h>

namespace simplex_splines {

/// Of a grid that is the same on all ranks, keeps this rank's run of cells. A point that an earlier rank has
/// too is marked as a ghost.
void keepOwnShare(vtkUnstructuredGrid& grid);

}  // namespace simplex_splines
