#pragma once

// The smoothing penalty as a quadratic form in the coefficients: the weighted integrals of the spline's
// squared Hessian, gradient and value.
//
// A simplex spline is one polynomial in most of a cell, and changes to the next within thin simplices along
// the facets. Integrating over those would need their whole arrangement. Instead they count as terms in the
// jumps of value and slope between the two cells' polynomials, as in the symmetric interior penalty method of
// finite elements. Bending is then exact for a polynomial and zero only for linear functions, and a quadratic
// minimises it for its boundary values, as it does the true energy. A crease has no slope-jump term.
// docs/method.md gives the formula under "Least squares".

#include "Fitting/System/LocalPenaltyScale.h"
#include "Linear/Assembly.h"
#include "Splines/SplineSpace.h"
#include "Statistics/Anisotropy.h"

namespace simplex_splines {

/// How heavily a jump between cells is charged.
enum class JumpWeight {
  /// Enough to keep the edges of the mesh from showing.
  Full,
  /// Less for 3D quadratics, which lets an adaptive mesh follow more of the data for its size. On a coarse
  /// fixed mesh it would widen the bounds of an interval fit.
  Reduced,
  /// Far more, for a coarse base. Detail can mend whatever that misses, but not a kink.
  Stiff,
};

template <int Dim>
struct PenaltyOptions {
  PenaltyWeights weights;
  Anisotropy anisotropy = {};
  JumpWeight jumpWeight = JumpWeight::Full;
  LocalPenaltyScales<Dim> scales = {};
};

template <int Dim>
SparseMatrix penaltyOf(const SplineSpace<Dim>& space, const PenaltyOptions<Dim>& options,
                       const Progress& progress = {});

}  // namespace simplex_splines
