#include "Statistics/Anisotropy.h"

#include <Eigen/Eigenvalues>

namespace simplex_splines {

Eigen::Matrix3d Anisotropy::tilt() const {
  using boost::math::double_constants::degree;
  const Eigen::Vector3d strike(-std::cos(dipDirection * degree), std::sin(dipDirection * degree), 0);
  return Eigen::AngleAxisd(dip * degree, strike).matrix();
}

void Anisotropy::setPlaneAcross(Eigen::Vector3d normal) {
  using boost::math::double_constants::radian;
  if (normal.z() < 0) normal = -normal;
  dip = std::atan2(std::hypot(normal.x(), normal.y()), normal.z()) * radian;
  dipDirection = std::fmod(std::atan2(normal.x(), normal.y()) * radian + 360, 360);
}

Anisotropy Anisotropy::ofLogarithm(const Eigen::Matrix3d& logarithm) {
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> axes;
  axes.computeDirect(logarithm);
  const Eigen::Vector3d& rates = axes.eigenvalues();
  Anisotropy result{std::exp(rates[1] - rates[0]), 0, std::exp(rates[2] - (rates[0] + rates[1]) / 2)};
  result.setPlaneAcross(axes.eigenvectors().col(2));
  const Eigen::Vector3d slowest = result.tilt().transpose() * axes.eigenvectors().col(0);
  result.angle =
      std::remainder(std::atan2(slowest.y(), slowest.x()) * boost::math::double_constants::radian, 180);
  return result;
}

Anisotropy Anisotropy::withAxesScaled(const Eigen::Vector3d& factors) const {
  Anisotropy scaled = *this;
  if (dip != 0 && factors != Eigen::Vector3d::Ones())
    scaled.setPlaneAcross(normalOfPlane(dip, dipDirection).cwiseQuotient(factors));
  return scaled;
}

}  // namespace simplex_splines
