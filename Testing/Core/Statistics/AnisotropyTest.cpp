#include <gtest/gtest.h>

#include <Eigen/Eigenvalues>
#include "Statistics/Anisotropy.h"

namespace simplex_splines {
namespace {

TEST(Anisotropy, StretchesTheNormalOfItsPlane) {
  // The plane goes down by 30 degrees towards the east, and the field changes slowest down the dip.
  const Eigen::Matrix3d map = Anisotropy{4, 0, 27, 30, 90}.toIsotropic<3>();
  const Eigen::Vector3d normal(0.5, 0, std::sqrt(0.75));
  const Eigen::Vector3d downDip(std::sqrt(0.75), 0, -0.5);
  EXPECT_LT((map * normal - 9 * normal).norm(), 1e-13);
  EXPECT_LT((map * downDip - downDip / 6).norm(), 1e-13);
  EXPECT_NEAR(map.determinant(), 1, 1e-13);
}

TEST(Anisotropy, ComesBackFromItsLogarithm) {
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> axes;
  axes.computeDirect(Anisotropy{2, -40, 5, 70, 215}.toIsotropic<3>());
  const Anisotropy found =
      Anisotropy::ofLogarithm(axes.eigenvectors() * axes.eigenvalues().array().log().matrix().asDiagonal() *
                              axes.eigenvectors().transpose());
  EXPECT_NEAR(found.ratio, 2, 1e-9);
  EXPECT_NEAR(found.angle, -40, 1e-9);
  EXPECT_NEAR(found.flattening, 5, 1e-9);
  EXPECT_NEAR(found.dip, 70, 1e-9);
  EXPECT_NEAR(found.dipDirection, 215, 1e-9);
}

TEST(Anisotropy, DipsMoreSteeplyWhenZIsStretched) {
  const Anisotropy stretched = Anisotropy{1, 0, 3, 30, 100}.withAxesScaled({1, 1, 3});
  EXPECT_NEAR(stretched.dip, 60, 1e-12);
  EXPECT_NEAR(stretched.dipDirection, 100, 1e-12);
}

}  // namespace
}  // namespace simplex_splines
