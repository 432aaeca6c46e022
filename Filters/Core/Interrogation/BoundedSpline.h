#pragma once

#include "Geometry/Polytope.h"
#include "Interrogation/DerivativeBounds.h"
#include "Splines/DmsSpline.h"

namespace simplex_splines {

/// A scalar spline with a proven bound on the curvature of its polynomial pieces in each cell. From the value
/// and gradient at one point, Taylor's theorem then encloses it over any convex part of the cell.
template <int Dim>
class BoundedSpline {
 public:
  /// The form must outlive this.
  BoundedSpline(std::shared_ptr<const DmsSpace<Dim>> space, const FacetForm<Dim>& form,
                const Eigen::VectorXd& coefficients, const Progress& progress = {});

  /// For a spline that is prepared already, and outlives this too.
  BoundedSpline(const DmsSpline<Dim>& spline, const FacetForm<Dim>& form);

  [[nodiscard]] const DmsSpline<Dim>& spline() const { return spline_; }
  /// The largest magnitude of a coefficient, to which rounding errors are proportional.
  [[nodiscard]] double magnitude() const { return magnitude_; }
  [[nodiscard]] const DerivativeBounds<Dim>& derivatives() const { return derivatives_; }

  template <int Order>
  [[nodiscard]] Jet<Dim, Order> at(Index cell, const Point<Dim>& u) const {
    Jet<Dim, Order> jet;
    spline_.jetsAt(&u, &cell, 1, &jet);
    return jet;
  }

  struct Enclosure {
    Point<Dim> centre;
    Affine<Dim> tangent;  ///< a function of u - centre
    double low = infinity;
    double high = -infinity;
    Point<Dim> lowCorner;  ///< where the tangent is lowest
  };
  [[nodiscard]] Enclosure enclose(Index cell, const Polytope<Dim>& part) const;

 private:
  std::unique_ptr<DmsSpline<Dim>> owned_;
  const DmsSpline<Dim>& spline_;
  double magnitude_;
  DerivativeBounds<Dim> derivatives_;
};

}  // namespace simplex_splines
