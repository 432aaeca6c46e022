#pragma once

// Closes the holes of a mesh for its first map into the plane, which is free of folds only for a whole disk.
// A cap spans its hole with the least area. A mere fan around the middle would do for the topology, but
// springs would then crush a tongue of the mesh that reaches into the hole.

#include "Hierarchical/Disk.h"

namespace simplex_splines {

/// The disk with the border of this number as its only one. Its first vertices are those of the given disk.
Disk withHolesCapped(const Disk& disk, Index rim, const Progress& progress);

}  // namespace simplex_splines
