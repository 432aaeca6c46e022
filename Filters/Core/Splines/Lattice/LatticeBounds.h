#pragma once

// Bounds on a spline on a lattice and on its derivatives. They follow from the convex hull property of its
// coefficients and of their differences.

#include "Splines/Lattice/Nodes.h"

namespace simplex_splines {

/// What is proven about a function over a box.
template <int Dim>
struct LatticeBounds {
  Box<1> values;
  Box<Dim> gradients{Point<Dim>::Constant(-infinity), Point<Dim>::Constant(infinity)};
  double curvature = infinity;  ///< bounds the second derivative along any unit vector

  /// Over the cells whose B-splines are all among these nodes.
  static LatticeBounds from(const double* coefficients, const NodeRange<Dim>& nodes, double spacing);

  /// Widens the bounds for the term t f, where t counts the cells along an axis and stays within `reach` of
  /// 0, and f is a function with the bounds `factor`.
  void addProduct(const LatticeBounds& factor, int axis, double reach, double spacing);

  /// Whether, within this radius of a point, its tangent plane encloses the function more tightly than its
  /// range does.
  [[nodiscard]] bool favoursTangentWithin(double radius) const {
    return curvature * radius * radius < values.sizes()[0];
  }
};

}  // namespace simplex_splines
