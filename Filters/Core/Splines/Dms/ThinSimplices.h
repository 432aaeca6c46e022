#pragma once

// The facet form (see FacetForm.h) of a quadratic DMS spline, where each correction has a closed form.
//
// An inner facet and the first knot of one of its vertices span a thin simplex. Inside it, kappa * lambda^2
// is added to the polynomial of the cell. Here lambda is the vertex's barycentric coordinate in the thin
// simplex, and kappa is the far cell's polynomial minus the near cell's, both taken at the vertex.

#include "Splines/Dms/DmsSpace.h"

namespace simplex_splines {

/// A thin simplex, described for use within one cell that it overlaps. Its affine functions take u -
/// originOf(that cell). A point of the cell lies in the thin simplex if lambda and all walls are positive.
template <int Dim>
struct ThinSimplex {
  Affine<Dim> lambda;
  /// The walls are the faces through both the vertex and its knot. Each is given as a signed distance,
  /// positive inside and in units of the cell's size. One that does not cut the cell is the constant 1. The
  /// facet itself needs no test, because it never cuts a cell.
  std::array<Affine<Dim>, Dim - 1> walls;
  Index vertex = noIndex;
  Index nearCell = noIndex;  ///< the cell next to the facet on the side of the knot
  Index farCell = noIndex;   ///< the cell on the other side of the facet
};

/// Replaces the contents of `found` by the thin simplices that overlap the cell. The degree must be 2, or 1,
/// for which there are none.
template <int Dim>
void findThinSimplices(const DmsSpace<Dim>& space, Index cell, std::vector<ThinSimplex<Dim>>& found);

}  // namespace simplex_splines
