#pragma once

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// The Delaunay cells over the points, which become the mesh's vertices in their order. Of points at one
/// position the cells use the first. Points of lower dimension give no cells.
Mesh<2> delaunay(const Points<2>& points, const Progress& progress = {});
Mesh<3> delaunay(const Points<3>& points, const Progress& progress = {});

}  // namespace simplex_splines
