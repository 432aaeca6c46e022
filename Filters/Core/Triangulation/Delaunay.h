#pragma once

// The Delaunay triangulation of points in 2D and 3D. CGAL computes it, and this interface keeps CGAL's
// headers away from the callers.

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// The points become the mesh's vertices, in the same order. Where several points coincide, the cells use the
/// first. There are no cells if the points are collinear or, in 3D, coplanar.
Mesh<2> delaunay(const Points<2>& points, const Progress& progress = {});
Mesh<3> delaunay(const Points<3>& points, const Progress& progress = {});

}  // namespace simplex_splines
