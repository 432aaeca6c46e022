#pragma once

// Encloses the values of a scalar DMS spline over any convex part of a cell. Given the value and gradient at
// one point and a proven bound on the second derivatives in the cell, Taylor's theorem gives a lower and an
// upper bound. They tighten as the part shrinks, so searches and integrals can subdivide on them. The spline
// may have detail, which is then included.

#include "Geometry/Polytope.h"
#include "Interrogation/DerivativeBounds.h"
#include "Splines/Dms/DmsSpline.h"
#include "Splines/Lattice/Detail.h"

namespace simplex_splines {

template <int Dim>
class BoundedSpline {
 public:
  /// Builds the spline with these coefficients. The form must outlive this object.
  BoundedSpline(std::shared_ptr<const DmsSpace<Dim>> space, const FacetForm<Dim>& form,
                const Eigen::VectorXd& coefficients, const Progress& progress = {},
                SignedLevels<Dim> detail = {});

  /// Uses an existing scalar spline. Both it and the form must outlive this object.
  BoundedSpline(const DmsSpline<Dim>& spline, const FacetForm<Dim>& form, SignedLevels<Dim> detail = {});

  /// The base.
  [[nodiscard]] const DmsSpline<Dim>& spline() const { return spline_; }
  [[nodiscard]] const SignedLevels<Dim>& detail() const { return detail_; }
  /// The largest magnitude of a coefficient, to which rounding errors are proportional.
  [[nodiscard]] double magnitude() const { return magnitude_; }
  /// Of the base.
  [[nodiscard]] const DerivativeBounds<Dim>& derivatives() const { return derivatives_; }

  /// The value and the derivatives up to `Order` at u, which must lie in the cell.
  template <int Order>
  [[nodiscard]] Jet<Dim, Order> at(Index cell, const Point<Dim>& u) const {
    Jet<Dim, Order> jet;
    spline_.jetsAt(&u, &cell, 1, &jet);
    if (!detail_.levels.empty()) jet.addScaled(detail_.template at<Order>(cell, u), 1);
    return jet;
  }

  /// The tangent plane at a point inside a part, and bounds on the spline's values over that part.
  struct Enclosure {
    Point<Dim> centre;
    Affine<Dim> tangent;  ///< the tangent plane at the centre, as a function of u - centre
    double low = infinity;
    double high = -infinity;
    Point<Dim> lowCorner;  ///< the corner of the part at which the tangent plane is lowest
  };
  [[nodiscard]] Enclosure enclose(Index cell, const Polytope<Dim>& part) const;

 private:
  std::unique_ptr<DmsSpline<Dim>> owned_;
  const DmsSpline<Dim>& spline_;
  double magnitude_;
  DerivativeBounds<Dim> derivatives_;
  SignedLevels<Dim> detail_;
};

}  // namespace simplex_splines
