#include <gtest/gtest.h>

#include <Eigen/Cholesky>

#include "Reference/Samples.h"
#include "Statistics/CovarianceChoice.h"

namespace simplex_splines {
namespace {

/// A draw of the Gaussian random field with this correlation function and noise, in a unit square.
template <class Correlation>
KrigingData<2> drawOfField(const Correlation& correlationAt, double noise) {
  constexpr Index count = 500;
  Random random(5);
  KrigingData<2> data{random.points<2>(count), Eigen::VectorXd(count), Eigen::VectorXd::Ones(count)};
  Eigen::MatrixXd covariances = noise * noise * Eigen::MatrixXd::Identity(count, count);
  for (Index i = 0; i < count; ++i) {
    data.values[i] = random.normal();
    for (Index j = 0; j < count; ++j) covariances(i, j) += correlationAt(data.points[i] - data.points[j]);
  }
  data.values = (covariances.llt().matrixL() * data.values).eval();
  return data;
}

TEST(CovarianceChoice, FindsTheRangesAndNoiseOfASmoothField) {
  const Point<2> ranges(0.2, 0.1);
  const auto bell = [&](const Point<2>& offset) {
    return std::exp(-offset.cwiseQuotient(ranges).squaredNorm() / 2);
  };
  const Covariance<2> found = likeliestSmoothCovariance(drawOfField(bell, 0.05), {}).value();
  EXPECT_EQ(found.shape, CovarianceShape::Gaussian);
  // The search goes in steps of 19% in the range, and of a factor of four in the noise variance.
  for (int axis = 0; axis < 2; ++axis) EXPECT_NEAR(found.toRanges.col(axis).norm() * ranges[axis], 1, 0.15);
  EXPECT_NEAR(std::log2(found.noiseShares.at(0) / (0.05 * 0.05)), 0, 1.5);
}

TEST(CovarianceChoice, GivesNothingForAFieldWithOneDerivative) {
  const auto matern = [](const Point<2>& offset) {
    return (1 + 8 * offset.norm()) * std::exp(-8 * offset.norm());
  };
  EXPECT_FALSE(likeliestSmoothCovariance(drawOfField(matern, 0), {}).has_value());
}

}  // namespace
}  // namespace simplex_splines
