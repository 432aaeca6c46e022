#pragma once

#include "Splines/DmsSpace.h"

namespace simplex_splines {

/// The facet form of a quadratic spline. A facet and the knot t_1 of one of its vertices span a thin simplex.
/// Inside it the spline is the cell's polynomial plus kappa * lambda^2, where lambda is the vertex's
/// barycentric coordinate, and kappa the step at the vertex from the polynomial of the near cell to that of
/// the far one.
///
/// This is one thin simplex as one cell sees it. Functions take u - originOf(that cell).
template <int Dim>
struct ThinSimplex {
  Affine<Dim> lambda;
  /// The faces through the vertex and its knot, positive inside and in units of the cell's size.
  /// Those that do not cut the cell are the constant 1. The facet itself never cuts a cell.
  std::array<Affine<Dim>, Dim - 1> walls;
  Index vertex = noIndex;
  Index nearCell = noIndex;  ///< the facet's cell on the knot's side
  Index farCell = noIndex;
};

/// The thin simplices that overlap a cell. A linear spline has none.
template <int Dim>
void findThinSimplices(const DmsSpace<Dim>& space, Index cell, std::vector<ThinSimplex<Dim>>& found);

}  // namespace simplex_splines
