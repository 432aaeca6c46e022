#pragma once

// The rectangle of least area around points in the plane, by CGAL's rotating calipers.

#include "Geometry/Simplex.h"

namespace simplex_splines {

/// One side of that rectangle lies along an edge of the points' convex hull. Returns the unit direction of
/// that edge, counterclockwise around the hull. The points must not all lie on one line.
Point<2> sideOfSmallestRectangle(const Points<2>& points);

}  // namespace simplex_splines
