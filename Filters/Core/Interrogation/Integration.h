#pragma once

#include "Geometry/Domain.h"
#include "Interrogation/BasisIntegrals.h"
#include "Interrogation/Minimum.h"

namespace simplex_splines {

/// The cells of a spline space, cut down to its domain and to an optional region. All in model coordinates.
template <int Dim>
class TrimmedSpace {
 public:
  TrimmedSpace(const DmsSpace<Dim>& space, const Domain<Dim>& domain, const Domain<Dim>* region,
               const Progress& progress = {});

  [[nodiscard]] const FacetForm<Dim>& form() const { return form_; }
  [[nodiscard]] const std::vector<Polytope<Dim>>& partsOf(Index cell) const { return parts_[cell]; }
  [[nodiscard]] std::vector<Patch<Dim>> patches() const;
  [[nodiscard]] double measure() const { return measure_; }
  /// The integral of each basis function.
  [[nodiscard]] const Eigen::VectorXd& integrals() const { return integrals_; }

  /// The integrals of max(F - datum, 0) and of max(datum - F, 0). Their difference is exact.
  [[nodiscard]] std::array<double, 2> aboveAndBelow(const BoundedSpline<Dim>& spline, double datum,
                                                    const Progress& progress = {}) const;

 private:
  FacetForm<Dim> form_;
  std::vector<std::vector<Polytope<Dim>>> parts_;
  std::vector<typename BasisIntegrals<Dim>::Weights> weights_;
  Eigen::VectorXd integrals_;
  double measure_ = 0;
};

}  // namespace simplex_splines
