#pragma once

#include "Fitting/Assembly.h"
#include "Fitting/Grain.h"
#include "Splines/SplineSpace.h"

namespace simplex_splines {

/// Soft hinges, which only 3D quadratics have, let an adaptive mesh follow more of the data for its size. On
/// a coarse fixed mesh they would widen an interval fit's bounds.
enum class Hinges { True, Soft };

/// The weighted integrals of the squared Hessian, gradient and value, as a quadratic form.
///
/// The thin simplices along a facet count as a hinge between the polynomials of its two cells; a crease is a
/// free hinge. Bending is exact for a polynomial, zero only for linear functions, and a quadratic minimises
/// it for its boundary values, as it does the true energy. docs/method.md gives the formula.
template <int Dim>
SparseMatrix penaltyOf(const SplineSpace<Dim>& space, const Stiffness& stiffness,
                       const Anisotropy& anisotropy = {}, const Progress& progress = {},
                       Hinges hinges = Hinges::True, const Grains<Dim>& grains = {});

}  // namespace simplex_splines
