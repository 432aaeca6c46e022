#pragma once

// Triangles that fill the holes of a parameterised mesh and the space around it. They belong to no surface.
// A relaxation that has to deform them too does not run one border into another, where it would be stuck
// (Jiang, Schaefer and Panozzo's simplicial complex augmentation).

#include "Hierarchical/Disk.h"

namespace simplex_splines {

/// The first vertices of the result are the parameters, which must have no fold. The four corners of a frame
/// follow them.
Mesh<2> scaffoldAround(const Disk& disk, const Points<2>& parameters);

}  // namespace simplex_splines
