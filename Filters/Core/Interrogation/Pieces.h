#pragma once

#include "Splines/DmsModel.h"

namespace simplex_splines {

/// A simplex on which the spline is one polynomial.
template <int Dim>
struct Piece {
  Index cell = noIndex;
  Corners<Dim> corners;
};

/// Pieces that fill the domain. Refuses more than `most`.
template <int Dim>
std::vector<Piece<Dim>> polynomialPieces(const DmsModel<Dim>& model, double most,
                                         const Progress& progress = {});

/// The Bernstein coefficients on each piece in turn, in the order of `indices`, with a column for each
/// component.
template <int Dim>
Eigen::MatrixXd bernsteinCoefficients(const DmsSpline<Dim>& spline, const std::vector<Piece<Dim>>& pieces,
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
