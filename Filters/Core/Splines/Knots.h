#pragma once

#include "Geometry/Mesh.h"

namespace simplex_splines {

constexpr int highestDegree = 4;

/// The knots t_1 .. t_(degree-1) of each vertex in turn. t_0 is the vertex, and t_degree affects no value.
///
/// Every determinant d_b is positive, so the basis is non-negative. Knots lie outside the boundary facets and
/// as far as possible from the planes through other knots. A vertex without room outside repeats itself as
/// its knots; the spline is then only continuous across the facets there.
template <int Dim>
Points<Dim> placeKnots(const Mesh<Dim>& mesh, const Adjacency<Dim>& adjacency, int degree,
                       const Progress& progress = {});

/// A direction from a boundary vertex that leaves through all its boundary facets.
template <int Dim>
struct OutwardCone {
  Point<Dim> axis = Point<Dim>::Zero();
  double opening = 0;  ///< the sine of the angle between the axis and the nearest facet; 0 if there is none
};

/// The widest cone for the facets with these outward unit normals.
template <int Dim>
OutwardCone<Dim> outwardCone(const Points<Dim>& normals);

}  // namespace simplex_splines
