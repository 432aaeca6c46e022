#pragma once

// Cuts a spline's domain into simplices on each of which the spline is a single polynomial. The cells of the
// mesh are not enough, because the polynomial also changes at planes through the knots. The pieces give exact
// integrals for any basis, and the Bernstein-Bezier form of the spline.

#include "Geometry/Domain.h"
#include "Splines/Dms/DmsSpace.h"

namespace simplex_splines {

/// A simplex on which the spline is one polynomial.
template <int Dim>
struct Piece {
  Index cell = noIndex;
  Corners<Dim> corners;
};

/// Returns pieces that fill the domain, or its overlap with the region if that is not null. Refuses the input
/// if there are more than `most` pieces.
template <int Dim>
std::vector<Piece<Dim>> polynomialPieces(const SplineSpace<Dim>& space, const Domain<Dim>& domain,
                                         const Domain<Dim>* region, double most,
                                         const Progress& progress = {});

/// The integral of each basis function over the domain, summed piece by piece. For the DMS basis,
/// TrimmedSpace gives the same result faster.
template <int Dim>
Eigen::VectorXd integralsByPieces(const SplineSpace<Dim>& space, const Domain<Dim>& domain,
                                  const Progress& progress = {});

/// The Bernstein coefficients of the spline on each piece. `indices` must list all multi-indices of one
/// degree. The result has a row for each of them, piece after piece, and a column for each component.
template <int Dim>
Eigen::MatrixXd bernsteinCoefficients(const JetSource<Dim>& spline, int componentCount,
                                      const std::vector<Piece<Dim>>& pieces,
                                      const std::vector<MultiIndex<Dim>>& indices,
                                      const Progress& progress = {});

/// The point whose barycentric coordinates are the multi-index divided by its sum.
template <int Dim>
Point<Dim> latticePoint(const Corners<Dim>& corners, const MultiIndex<Dim>& index) {
  const double degree = std::accumulate(index.begin(), index.end(), 0.0);
  Point<Dim> p = Point<Dim>::Zero();
  for (int k = 0; k <= Dim; ++k) p += index[k] / degree * corners[k];
  return p;
}

}  // namespace simplex_splines
