#pragma once

#include "Splines/SplineSpace.h"

namespace simplex_splines {

/// What a basis asks of its knots. A vertex is its own knot of level 0.
struct KnotRules {
  int levels = 0;             ///< the further knots of each vertex
  int levelSumBelow = 0;      ///< knots along a facet share a spline if their highest levels sum to less
  double reach = 0;           ///< by how much in sum a knot may change a cell's barycentric coordinates
  int levelsOnCreases = 0;    ///< the levels that line up with a crease
  bool followsEdges = false;  ///< whether knots line up with a straight boundary, such as a fault

  /// The last knot, of level `degree`, affects no value. Higher degrees divide by more determinants, and keep
  /// farther from folding a cell.
  static KnotRules ofDms(int degree) {
    return {degree - 1, degree, degree == 2 ? 0.9 : 0.7, degree - 1, false};
  }
};

/// The knots of each vertex in turn. Uses only the mesh and the creases of the space.
///
/// No choice of knots folds a cell, so the basis is non-negative. Knots lie outside the boundary facets and
/// as far as possible from the planes through other knots, but on the line of a crease, and at the tip of a
/// fault in its slit. A vertex without room repeats itself as its knots; the spline is then only continuous
/// across the facets there.
template <int Dim>
Points<Dim> placeKnots(const SplineSpace<Dim>& space, const KnotRules& rules, const Progress& progress = {});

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
