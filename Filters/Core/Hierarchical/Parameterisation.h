#pragma once

// Gives each vertex of a disk a position (u, v) in the plane, over which the surface is then fitted. This is
// the spring model of Greiner and Hormann (1997), section 4, with a fallback for meshes that it would fold.

#include "Hierarchical/Springs.h"

namespace simplex_splines {

struct Parameterisation {
  /// The parameters of each vertex. They are one to one, and rotated so that their bounding box has the least
  /// area and its longer side along u.
  Points<2> parameters;
  bool wasMended = false;  ///< whether the projection was tried, and folded
};

/// Fixes the boundary at its projection onto its least-squares plane, and lets springs place the other
/// vertices. If that folds or nearly flattens a triangle, the boundary is put on a circle instead, inside
/// which uniform springs cannot fold. All vertices are then relaxed from there to reduce the distortion. A
/// mesh with holes always goes the second way, since the projection of a hole need not lie where the springs
/// put the mesh around it.
Parameterisation parameterise(const Disk& disk, Springs springs, const Progress& progress = {});

}  // namespace simplex_splines
