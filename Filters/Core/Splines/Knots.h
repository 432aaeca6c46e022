#pragma once

// Places the knots that a simplex spline needs around each vertex of its mesh. The aims are those of Zhou's
// 1995 thesis, section 4.2.1, and of Auerbach et al. (1991), section 2.3: knots near their vertex, in general
// position, and outside the domain at its boundary. The search is our own; see "Knots" in docs/method.md.

#include "Splines/SplineSpace.h"

namespace simplex_splines {

/// What a basis requires of its knots. The knots of a vertex are numbered by level, and the vertex itself is
/// the knot of level 0.
struct KnotRules {
  /// The number of knots at each vertex besides the vertex itself.
  int levels = 0;
  /// Tells which knots must be in general position. Knots of a facet's vertices are taken to occur in one
  /// simplex spline if their highest levels, one for each vertex, sum to less than this.
  int levelSumBelow = 0;
  /// Limits the distance of a knot from its vertex. In each cell around the vertex, their barycentric
  /// coordinates may differ by this much, summed in absolute value. It must be below 1.
  double reach = 0;
  /// Knots up to this level are placed on the line of a crease.
  int levelsOnCreases = 0;
  /// Whether knots are placed on the line of a straight boundary, such as a fault.
  bool followsEdges = false;

  /// The DMS basis has knots up to level `degree`, but the last affects no value in the domain and is left
  /// out. Higher degrees divide by more determinants, so they get a smaller reach, which keeps those farther
  /// from 0.
  static KnotRules ofDms(int degree) {
    return {degree - 1, degree, degree == 2 ? 0.9 : 0.7, degree - 1, false};
  }
};

/// Returns the knots of levels 1 to `rules.levels`, vertex after vertex. It uses only the mesh and the
/// creases of the space, so the constructor of a derived space may call it.
///
/// No knot goes far enough to fold a cell, that is, to reverse the orientation of a simplex made of one knot
/// from each corner. The basis is therefore non-negative. Knots lie outside the boundary facets, and as far
/// as possible from the planes through other knots. The exceptions are at a crease, where they lie on its
/// line, and at the tip of a fault, where they lie in its slit. If there is no admissible position, the knots
/// coincide with the vertex, and the spline is only continuous across the facets there.
template <int Dim>
Points<Dim> placeKnots(const SplineSpace<Dim>& space, const KnotRules& rules, const Progress& progress = {});

}  // namespace simplex_splines
