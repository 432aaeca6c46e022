#pragma once

// Ends an isosurface on the faults. The field jumps within a cell that a fault meets, so marching through it
// would hang a curtain between the two sides. Such cells are made small and left out, and the ragged edge
// that this leaves is then drawn along the isosurface up to the fault.

#include "Contouring/Isolation.h"
#include "Contouring/LevelSet.h"
#include "Contouring/Marching.h"

namespace simplex_splines {

/// Takes the cells that a fault meets out of the isolation's mesh. Returns their edges that cross the level,
/// in rising order, each with its end of lower value first.
std::vector<std::array<Index, 2>> dropCellsAtFaults(Isolation<3>& isolation, const Field<3>& field,
                                                    double level);

/// Moves these vertices to the nearest fault, unless that is farther than `reach` along the isosurface.
void drawToFaults(LevelSet<3>& set, const std::vector<Index>& vertices, const Field<3>& field, double level,
                  double reach);

}  // namespace simplex_splines
