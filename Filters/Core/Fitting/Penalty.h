#pragma once

#include "Fitting/Assembly.h"
#include "Splines/DmsSpace.h"

namespace simplex_splines {

/// The thin-plate energy, the integral of the squared Hessian, as a quadratic form in the coefficients.
///
/// The thin simplices along a facet count as a hinge between the polynomials of its two cells. The form is
/// exact for a polynomial, zero only for linear functions, and a quadratic minimises it for its boundary
/// values, as it does the true energy. docs/method.md gives the formula.
template <int Dim>
SparseMatrix bendingEnergy(const DmsSpace<Dim>& space, const Progress& progress = {});

/// The membrane energy, the integral of the squared gradient, in the same manner. Zero only for constants.
template <int Dim>
SparseMatrix stretchingEnergy(const DmsSpace<Dim>& space, const Progress& progress = {});

}  // namespace simplex_splines
