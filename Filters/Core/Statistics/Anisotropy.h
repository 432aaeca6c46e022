#pragma once

// Geometric anisotropy in plan: ridges, channels and fronts change more slowly along one direction.

#include <boost/math/constants/constants.hpp>
#include "Geometry/Simplex.h"

namespace simplex_splines {

/// A field that changes `ratio` times more slowly along one horizontal direction than across it.
struct Anisotropy {
  double ratio = 1;
  double angle = 0;  ///< of that direction, in degrees counterclockwise from the x axis

  /// The linear map to coordinates in which the field is isotropic. It preserves volumes.
  template <int Dim>
  [[nodiscard]] Eigen::Matrix<double, Dim, Dim> toIsotropic() const {
    Eigen::Matrix<double, Dim, Dim> map = Eigen::Matrix<double, Dim, Dim>::Identity();
    if (ratio == 1) return map;
    const Eigen::Matrix2d turn = Eigen::Rotation2Dd(angle * boost::math::double_constants::degree).matrix();
    map.template topLeftCorner<2, 2>() =
        turn * Eigen::Vector2d(1 / std::sqrt(ratio), std::sqrt(ratio)).asDiagonal() * turn.transpose();
    return map;
  }
};

}  // namespace simplex_splines
