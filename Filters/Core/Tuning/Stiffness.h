#pragma once

#include <boost/math/constants/constants.hpp>
#include "Geometry/Simplex.h"

namespace simplex_splines {

/// The weights of the integrals of the squared Hessian, gradient and value, where each point weighs 1.
struct Stiffness {
  double bending = 0;
  double stretching = 0;
  double anchoring = 0;

  /// The penalty is the precision of a random field. This is its variance in wave numbers above k.
  [[nodiscard]] double varianceBeyond(double k, int dimension) const {
    using boost::math::double_constants::pi;
    const double a = std::max(bending, 1e-12 * stretching / (k * k));
    const double b = std::max(stretching + anchoring / (k * k), 1e-12 * a * k * k);
    if (dimension == 2) return std::log1p(b / (a * k * k)) / (4 * pi * b);
    return std::atan(std::sqrt(b / a) / k) / (2 * pi * pi * std::sqrt(a * b));
  }
};

/// A field that changes `ratio` times more slowly along one horizontal direction than across it.
struct Anisotropy {
  double ratio = 1;
  double angle = 0;  ///< in degrees, counterclockwise from the x axis

  /// Keeps volumes.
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
