#pragma once

// Integrates the DMS basis functions over convex parts of cells, exactly but for rounding. A basis function
// is not one polynomial on a cell, so quadrature over the cell would be inexact. But each term of the facet
// form (docs/method.md) is a polynomial on a simplex, and is integrated over the overlap of that simplex with
// the part. Zhou (1995), sections 3.1.4 and 3.2.4, does the same with the terms of the simplex spline
// recurrence.

#include "Geometry/Polytope.h"
#include "Geometry/Quadrature.h"
#include "Splines/Dms/FacetForm.h"

namespace simplex_splines {

template <int Dim>
class BasisIntegrals {
 public:
  /// Pairs of a coefficient's index and the integral of its basis function.
  using Weights = std::vector<std::pair<Index, double>>;

  /// The form must outlive this object.
  explicit BasisIntegrals(const FacetForm<Dim>& form)
      : form_(form), rule_(simplexQuadrature<Dim + 1>(form.space().degree())) {}

  /// Integrates over the parts, which must lie in the cell. Each coefficient that acts on them is listed
  /// once.
  [[nodiscard]] Weights over(Index cell, Span<Polytope<Dim>> parts) const;

  /// Calls `add(u, weight)` at each point of a quadrature rule over the part. The rule is exact for
  /// polynomials of the spline's degree.
  template <class Add>
  void forEachPoint(const Polytope<Dim>& part, const Add& add) const {
    for (const Corners<Dim>& simplex : part.simplices()) {
      const double volume = determinant<Dim>(simplex) / factorial(Dim);
      for (const auto& point : rule_) add(point.in(simplex), point.weight * volume);
    }
  }

 private:
  /// Appends the integrals of one facet's correction terms over the part.
  void addCorrections(Index cell, const FacetCorrections<Dim>& facet, const Polytope<Dim>& part,
                      Weights& weights) const;

  const FacetForm<Dim>& form_;
  std::vector<QuadraturePoint<Dim + 1>> rule_;
};

}  // namespace simplex_splines
