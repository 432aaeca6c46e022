#pragma once

// Geometric anisotropy. In plan, ridges, channels and fronts change more slowly along one direction. In 3D,
// beds and ore bodies also change faster across a plane, which may dip.

#include <Eigen/Geometry>
#include <boost/math/constants/constants.hpp>

namespace simplex_splines {

/// The upward unit normal of a plane. Both angles are in degrees, and the direction in which the plane goes
/// down is measured clockwise from the y axis, which is north.
inline Eigen::Vector3d normalOfPlane(double dip, double dipDirection) {
  using boost::math::double_constants::degree;
  const double sine = std::sin(dip * degree);
  return {sine * std::sin(dipDirection * degree), sine * std::cos(dipDirection * degree),
          std::cos(dip * degree)};
}

/// A field that changes `ratio` times more slowly along one direction of a plane than across that direction.
struct Anisotropy {
  double ratio = 1;
  /// Of that direction, in degrees counterclockwise from the x axis, with the plane turned level about its
  /// strike.
  double angle = 0;
  // The rest holds in 3D only.
  double flattening = 1;  ///< how many times faster the field changes across the plane than within it
  double dip = 0;         ///< see normalOfPlane
  double dipDirection = 0;

  [[nodiscard]] bool isTilted() const { return flattening != 1 || dip != 0; }

  /// The one whose `toIsotropic` has this logarithm, which is symmetric with trace 0. Its plane lies across
  /// the direction of fastest change.
  static Anisotropy ofLogarithm(const Eigen::Matrix3d& logarithm);
  /// With the dip that its plane has after the axes are multiplied by these factors.
  [[nodiscard]] Anisotropy withAxesScaled(const Eigen::Vector3d& factors) const;

  /// The linear map to coordinates in which the field is isotropic. It preserves volumes.
  template <int Dim>
  [[nodiscard]] Eigen::Matrix<double, Dim, Dim> toIsotropic() const {
    Eigen::Matrix<double, Dim, Dim> map = Eigen::Matrix<double, Dim, Dim>::Identity();
    if (ratio != 1) {
      const Eigen::Matrix2d turn = Eigen::Rotation2Dd(angle * boost::math::double_constants::degree).matrix();
      map.template topLeftCorner<2, 2>() =
          turn * Eigen::Vector2d(1 / std::sqrt(ratio), std::sqrt(ratio)).asDiagonal() * turn.transpose();
    }
    if constexpr (Dim == 3) {
      if (!isTilted()) return map;
      map(2, 2) = flattening;
      return tilt() * (map / std::cbrt(flattening)) * tilt().transpose();
    }
    return map;
  }

 private:
  /// The rotation about the strike that takes a level plane to this one.
  [[nodiscard]] Eigen::Matrix3d tilt() const;
  void setPlaneAcross(Eigen::Vector3d normal);
};

}  // namespace simplex_splines
