#pragma once

// The map between the user's coordinates and model coordinates. The core computes in model coordinates, in
// which the data are centred on the origin and span about one unit. Its tolerances are then independent of
// the user's units, and large map coordinates cost no further precision.

#include "Geometry/Mesh.h"

namespace simplex_splines {

template <int Dim>
struct Frame {
  Point<Dim> origin = Point<Dim>::Zero();  ///< in the user's coordinates
  Point<Dim> scale = Point<Dim>::Ones();   ///< model units per user unit, along each axis

  /// The frame centred on the box, in which the box's longest side measures from 1 to 2. The scale is
  /// `axisScale` times a power of two, so that scaling adds no rounding error on an axis whose factor is 1.
  static Frame around(const Box<Dim>& box, const Point<Dim>& axisScale) {
    return {box.center(),
            axisScale * std::ldexp(1.0, -std::ilogb(box.sizes().cwiseProduct(axisScale).maxCoeff()))};
  }

  [[nodiscard]] Point<Dim> toModel(const Point<Dim>& p) const { return (p - origin).cwiseProduct(scale); }
  [[nodiscard]] Point<Dim> toUser(const Point<Dim>& p) const { return p.cwiseQuotient(scale) + origin; }

  [[nodiscard]] Points<Dim> toModel(Points<Dim> points) const {
    for (Point<Dim>& p : points) p = toModel(p);
    return points;
  }

  /// The distance, in model coordinates, by which rounding of the user's coordinates may have moved a point.
  /// It grows with the distance of the data from the user's origin.
  [[nodiscard]] double tolerance() const {
    return 1e-13 + 4 * std::numeric_limits<double>::epsilon() * origin.cwiseProduct(scale).norm();
  }
};

}  // namespace simplex_splines
