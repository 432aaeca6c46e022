#pragma once

#include <boost/container/static_vector.hpp>

#include <atomic>
#include "Splines/FacetForm.h"

namespace simplex_splines {

/// Proven bounds on the derivatives of a scalar spline, from the first two stages of de Boor's algorithm.
/// With n the degree,
///
///   grad F / n           = sum over |b| = n - 1 of c(1)_b N_b
///   Hess F / (n (n - 1)) = sum over |b| = n - 2 of c(2)_b N_b + sum over facets and |b| = n - 1 of q_b g_b
///   g_b' M_b
///
/// The sums with N are convex combinations. g_b is the gradient of a facet term's determinant, q_b g_b the
/// step in c(1)_b across the facet, and M_b lies between 0 and 1 / det of any simplex of its knots.
template <int Dim>
class DerivativeBounds {
 public:
  DerivativeBounds(const FacetForm<Dim>& form, const Eigen::VectorXd& coefficients);

  /// No second derivative along a unit vector exceeds this in the cell.
  [[nodiscard]] double curvature(Index cell) const;

  /// The same for what the cell shares with a simplex. Dearer, and far tighter for a small one.
  [[nodiscard]] double curvature(Index cell, const Corners<Dim>& simplex) const;

  /// How far the gradient can be from a given one in what the cell shares with a simplex. Unlike the
  /// curvature, this does not suffer from thin simplices.
  [[nodiscard]] double spread(Index cell, const Corners<Dim>& simplex, const Point<Dim>& gradient) const;

 private:
  using Hessian = Eigen::Matrix<double, Dim, Dim, Eigen::DontAlign>;

  using Arguments = boost::container::static_vector<Point<Dim>, highestDegree>;

  [[nodiscard]] Point<Dim> gradientBlossom(Index cell, const Arguments& arguments) const;
  void differentiate(Index cell, const Eigen::VectorXd& coefficients);
  [[nodiscard]] double largestKink(Index cell) const;

  const FacetForm<Dim>& form_;
  const DmsSpace<Dim>& space_;
  int first_;   ///< where the stages with |b| = n - 1 begin
  int second_;  ///< and those with |b| = n - 2
  std::vector<Points<Dim>> slopes_;
  std::vector<std::vector<Hessian>> bends_;
  // Worked out when first asked for, since a contour meets few of the cells.
  mutable std::vector<std::atomic<double>> curvatures_;
  mutable std::vector<std::atomic<double>>
      kinks_;  ///< how far the gradient can be from that of the cell's polynomial
};

}  // namespace simplex_splines
