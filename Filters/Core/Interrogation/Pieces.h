#pragma once

#include "Geometry/Domain.h"
#include "Splines/DmsSpace.h"

namespace simplex_splines {

/// A simplex on which the spline is one polynomial.
template <int Dim>
struct Piece {
  Index cell = noIndex;
  Corners<Dim> corners;
};

/// Pieces that fill the domain, or its part in an optional region. Refuses more than `most`.
template <int Dim>
std::vector<Piece<Dim>> polynomialPieces(const SplineSpace<Dim>& space, const Domain<Dim>& domain,
                                         const Domain<Dim>* region, double most,
                                         const Progress& progress = {});

/// The integral of each basis function over the domain, piece by piece. For the DMS basis TrimmedSpace is
/// faster.
template <int Dim>
Eigen::VectorXd integralsByPieces(const SplineSpace<Dim>& space, const Domain<Dim>& domain,
                                  const Progress& progress = {});

/// The Bernstein coefficients on each piece in turn, in the order of `indices`, with a column for each
/// component.
template <int Dim>
Eigen::MatrixXd bernsteinCoefficients(const Spline<Dim>& spline, const std::vector<Piece<Dim>>& pieces,
                                      const std::vector<MultiIndex<Dim>>& indices,
                                      const Progress& progress = {});

template <int Dim>
Point<Dim> latticePoint(const Corners<Dim>& corners, const MultiIndex<Dim>& index) {
  const double degree = std::accumulate(index.begin(), index.end(), 0.0);
  Point<Dim> p = Point<Dim>::Zero();
  for (int k = 0; k <= Dim; ++k) p += index[k] / degree * corners[k];
  return p;
}

}  // namespace simplex_splines
