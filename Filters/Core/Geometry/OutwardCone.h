#pragma once

// The knots of a boundary vertex must lie on the outer side of all boundary facets at that vertex. This file
// finds the widest circular cone of directions that do so. At a saddle vertex in 3D there may be none.

#include "Geometry/Mesh.h"

namespace simplex_splines {

template <int Dim>
struct OutwardCone {
  Point<Dim> axis = Point<Dim>::Zero();  ///< a unit vector, or zero if there is no cone
  /// The sine of the angle between the axis and the nearest facet's plane, or 0 if there is no cone.
  double opening = 0;
};

/// The widest cone for the facets with these outward unit normals. With more than 24 facets the result is
/// still valid, but a wider cone may be missed.
template <int Dim>
OutwardCone<Dim> outwardCone(const Points<Dim>& normals);

}  // namespace simplex_splines
