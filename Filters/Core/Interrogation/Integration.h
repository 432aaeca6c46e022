#pragma once

// Integrates DMS splines over their domain, or over its overlap with a region. The mesh reaches beyond the
// domain, so its cells are trimmed first. The integrals of the basis functions are computed once, and then
// serve every spline of the space.

#include "Geometry/Domain.h"
#include "Interrogation/BasisIntegrals.h"
#include "Interrogation/Minimum.h"

namespace simplex_splines {

/// The trimmed cells of a spline space, with the integrals of the basis over them. Everything is in model
/// coordinates.
template <int Dim>
class TrimmedSpace {
 public:
  /// The space must outlive this object. A null region stands for the whole domain.
  TrimmedSpace(const DmsSpace<Dim>& space, const Domain<Dim>& domain, const Domain<Dim>* region,
               const Progress& progress = {});

  [[nodiscard]] const FacetForm<Dim>& form() const { return form_; }
  /// The convex parts that trimming leaves of the cell.
  [[nodiscard]] const std::vector<Polytope<Dim>>& partsOf(Index cell) const { return parts_[cell]; }
  /// The parts of all cells.
  [[nodiscard]] std::vector<Patch<Dim>> patches() const;
  /// The area or volume that trimming leaves.
  [[nodiscard]] double measure() const { return measure_; }
  /// The integral of each basis function.
  [[nodiscard]] const Eigen::VectorXd& integrals() const { return integrals_; }

  /// The integrals of max(F - datum, 0) and of max(datum - F, 0), where F is the spline. Each is approximate
  /// where F crosses the datum, but their difference is exact.
  [[nodiscard]] std::array<double, 2> aboveAndBelow(const BoundedSpline<Dim>& spline, double datum,
                                                    const Progress& progress = {}) const;

 private:
  FacetForm<Dim> form_;
  std::vector<std::vector<Polytope<Dim>>> parts_;
  std::vector<typename BasisIntegrals<Dim>::Weights> weights_;  ///< the integrals over each cell's parts
  Eigen::VectorXd integrals_;
  double measure_ = 0;
};

}  // namespace simplex_splines
