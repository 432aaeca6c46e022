#pragma once

// Fits a window that a fault, a crease or a gap of the domain cuts. A B-spline gets one unknown for each
// piece into which its support is cut, as in extended finite elements, and the Laplacian joins only unknowns
// on the same side. Where a fault ends within a support, that stays whole, so the throw dies out at the tip.
// Each flank of a crease adds an unknown slope; see Splines/Lattice/Copies.h.

#include "Fitting/Detail/LocalVariances.h"
#include "Fitting/Detail/MeshPieces.h"

namespace simplex_splines {

/// Returns a coefficient for each node of the window, which is 0 where the support is cut. Appends the
/// coefficients of the tile's cut B-splines to `copies`.
template <int Dim>
Eigen::ArrayXd fitCutWindow(const Window<Dim>& window, const LatticeBasis<Dim>& basis,
                            const LocalVariances& variances, double tension, const MeshPieces<Dim>& pieces,
                            std::vector<Copy<Dim>>& copies);

}  // namespace simplex_splines
