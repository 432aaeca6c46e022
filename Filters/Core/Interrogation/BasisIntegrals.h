#pragma once

#include "Geometry/Polytope.h"
#include "Geometry/Quadrature.h"
#include "Splines/FacetForm.h"

namespace simplex_splines {

/// Integrals of the basis functions over convex parts of cells, exact to rounding: each term of the facet
/// form is a polynomial on a simplex, and is integrated over what that simplex shares with the part.
template <int Dim>
class BasisIntegrals {
 public:
  using Weights = std::vector<std::pair<Index, double>>;

  explicit BasisIntegrals(const FacetForm<Dim>& form)
      : form_(form), rule_(simplexQuadrature<Dim + 1>(form.space().degree())) {}

  /// Each coefficient that acts on the parts, once, with the integral of its basis function.
  [[nodiscard]] Weights over(Index cell, Span<Polytope<Dim>> parts) const;

  /// Calls `add(u, weight)` for a rule that is exact for polynomials of the spline's degree.
  template <class Add>
  void forEachPoint(const Polytope<Dim>& part, const Add& add) const {
    for (const Corners<Dim>& simplex : part.simplices()) {
      const double volume = determinant<Dim>(simplex) / factorial(Dim);
      for (const auto& point : rule_) add(point.in(simplex), point.weight * volume);
    }
  }

 private:
  void addCorrections(const FacetCorrections<Dim>& facet, const Polytope<Dim>& part, Weights& weights) const;

  const FacetForm<Dim>& form_;
  std::vector<QuadraturePoint<Dim + 1>> rule_;
};

}  // namespace simplex_splines
