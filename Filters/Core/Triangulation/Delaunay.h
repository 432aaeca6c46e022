#pragma once

// The Delaunay triangulation of points in 2D and 3D. CGAL computes it, and this interface keeps CGAL's
// headers away from the callers.

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// The points become the mesh's vertices, in the same order. Where several points coincide, the cells use the
/// first. There are no cells if the points are collinear or, in 3D, coplanar.
Mesh<2> delaunay(const Points<2>& points, const Progress& progress = {});
Mesh<3> delaunay(const Points<3>& points, const Progress& progress = {});

/// The same, but where several triangulations are Delaunay, as on a lattice, a fixed rule chooses and not
/// rounding. The result then survives a shift or a change of units, and has flat cells only on its hull.
///
/// A slight shear moves the corners of a rectangle or a box off their common circle or sphere. Its usual size
/// lies between the rounding of map coordinates and any distortion that would show.
template <int Dim>
Mesh<Dim> delaunayWithTiesBroken(const Points<Dim>& points, const Progress& progress = {},
                                 double shear = 1e-5) {
  // These entries have no simple ratios.
  const Eigen::Matrix3d directions{{0.2718, 1, 0.6180}, {0, 0, 0.4142}, {0, 0, -0.1732}};
  Points<Dim> sheared = points;
  for (Point<Dim>& p : sheared) p += (shear * directions.topLeftCorner<Dim, Dim>() * p).eval();
  return {points, delaunay(sheared, progress).cells};
}

}  // namespace simplex_splines
