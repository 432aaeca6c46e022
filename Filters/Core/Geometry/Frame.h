#pragma once

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// Maps the user's coordinates to centred, scaled ones in which the data span about one unit.
template <int Dim>
struct Frame {
  Point<Dim> origin = Point<Dim>::Zero();
  Point<Dim> scale = Point<Dim>::Ones();

  /// A frame whose scale is `axisScale` times a power of two, so that unscaled axes suffer no rounding.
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

  /// The distance in the model that rounding in the user's coordinates can amount to.
  [[nodiscard]] double tolerance() const {
    return 1e-13 + 4 * std::numeric_limits<double>::epsilon() * origin.cwiseProduct(scale).norm();
  }
};

}  // namespace simplex_splines
