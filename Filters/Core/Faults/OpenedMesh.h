#pragma once

// Cuts a mesh of tetrahedra open along faults, so that values at its vertices show a sharp jump. The edges
// that cross a fault are split there, and each side gets vertices of its own, a hair's breadth off the fault.
// Between those vertices the cut is flat, however the fault curves.

#include "Faults/FaultSet.h"
#include "Support/Progress.h"

namespace simplex_splines {

/// Each vertex ends up `gap` or more short of a fault, as seen from the middle of each of its cells.
Mesh<3> openedAlongFaults(Mesh<3> mesh, const FacetSet<3>& faults, double gap, const Progress& progress = {});

}  // namespace simplex_splines
