#pragma once

// Proven bounds on the gradient and the Hessian of a scalar DMS spline. Contouring and the search for
// extremes use them to tell what the spline can do between the points at which they have evaluated it.

#include <boost/container/static_vector.hpp>

#include <atomic>
#include <map>
#include "Splines/Dms/FacetForm.h"

namespace simplex_splines {

/// The bounds rest on writing the derivatives of the spline F, of degree n, as splines of lower degree. Let
/// c(1)_b and c(2)_b be the first two stages of de Boor's algorithm, with the barycentric coordinates
/// replaced by their gradients. Then
///
///   grad F / n           = sum over |b| = n - 1 of c(1)_b N_b
///   Hess F / (n (n - 1)) = sum over |b| = n - 2 of c(2)_b N_b
///                          + sum over facets and |b| = n - 1 of q_b g_b g_b' M_b
///
/// The B-splines N_b are non-negative and sum to 1, so the sums with them are convex combinations. In the
/// last sum, g_b is the gradient of a facet term's determinant, and q_b g_b is the jump in c(1)_b across the
/// facet. The simplex spline M_b lies between 0 and 1 / det of any simplex of its knots.
template <int Dim>
class DerivativeBounds {
 public:
  /// The form must outlive this object.
  DerivativeBounds(const FacetForm<Dim>& form, Eigen::VectorXd coefficients);

  /// A bound on the magnitude of the second derivative along any unit vector, anywhere in the cell.
  [[nodiscard]] double curvature(Index cell) const;

  /// The same bound for the overlap of the cell with a simplex. It is computed anew at each call, but is far
  /// tighter for a small simplex.
  [[nodiscard]] double curvature(Index cell, const Corners<Dim>& simplex) const;

  /// A bound on the distance between the spline's gradient and the given one, over the overlap of the cell
  /// with a simplex. The thin simplices of the facet form make the curvature bound large, but not this one.
  [[nodiscard]] double spread(Index cell, const Corners<Dim>& simplex, const Point<Dim>& gradient) const;

 private:
  using Hessian = Eigen::Matrix<double, Dim, Dim, Eigen::DontAlign>;

  using Arguments = boost::container::static_vector<Point<Dim>, highestDegree>;

  [[nodiscard]] Point<Dim> gradientBlossom(Index cell, const Arguments& arguments) const;
  struct Differences {
    Points<Dim> slopes;          ///< the c(1)_b of a cell
    std::vector<Hessian> bends;  ///< its c(2)_b
  };
  [[nodiscard]] Differences differentiate(Index cell, const Index* ids) const;
  /// Those of a cell nearby, as they enter the spline on `cell`. Where a fault makes them differ from that
  /// cell's own, they are worked out and kept in `spare`.
  [[nodiscard]] const Differences& seenFrom(Index cell, Index other,
                                            std::map<Index, Differences>& spare) const;
  [[nodiscard]] double largestKink(Index cell) const;

  const FacetForm<Dim>& form_;
  const DmsSpace<Dim>& space_;
  int first_;   ///< the first of de Boor's stages with |b| = n - 1
  int second_;  ///< the first with |b| = n - 2
  Eigen::VectorXd coefficients_;
  std::vector<Differences> differences_;  ///< of each cell
  // These two are computed for a cell when first needed, because a contour meets few of the cells.
  // `gradientDeviations_` bounds the distance between the spline's gradient and the gradient of the cell's
  // polynomial.
  mutable std::vector<std::atomic<double>> curvatures_;
  mutable std::vector<std::atomic<double>> gradientDeviations_;
};

}  // namespace simplex_splines
