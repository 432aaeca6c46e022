#include <gtest/gtest.h>

#include "Reference/DenseKriging.h"
#include "Statistics/LocalKriging.h"

namespace simplex_splines {
namespace {

const RandomField roughFieldWithNoise{0.05, 0.5, 2e-5, {}};

TEST(LocalKriging, HasTheVarianceOfDenseKriging) {
  Random random(1);
  const DenseKriging<2> dense(random.points<2>(500), roughFieldWithNoise);
  const Survey<2> survey = dense.simulate(random, 0.05);
  const LocalKriging<2> kriging(survey, roughFieldWithNoise);
  for (const Point<2>& place : random.points<2>(100))
    EXPECT_NEAR(kriging.at(place).variance / dense.predict(survey.values, place).variance, 1.03, 0.06);
}

TEST(LocalKriging, RoughnessIsThatOfNormalInnovationsAndGrowsWithTheValues) {
  Random random(2);
  Survey<2> survey = DenseKriging<2>(random.points<2>(1500), roughFieldWithNoise).simulate(random, 0.05);
  survey.values = (survey.values * Eigen::RowVector2d(1, 3)).eval();
  const LocalKriging<2> kriging(survey, roughFieldWithNoise);
  double mean = 0;
  for (const Point<2>& place : random.points<2>(500)) {
    const LocalEstimate estimate = kriging.at(place);
    mean += std::sqrt(estimate.components[0].roughness[1]) / 500;
    EXPECT_NEAR(estimate.components[1].roughness[0] / estimate.components[0].roughness[0], 9, 1e-9);
  }
  EXPECT_NEAR(mean, std::sqrt(2 / M_PI), 0.04);
}

template <int Dim>
void checkAgainstLeavingOneOut(double mostRatio) {
  Random random(3);
  const DenseKriging<Dim> dense(random.points<Dim>(1200), roughFieldWithNoise);
  const Survey<Dim> survey = dense.simulate(random, 0.05);
  const Eigen::MatrixXd found =
      LocalKriging<Dim>(survey, roughFieldWithNoise).withoutEachSite(survey.count());
  const Eigen::ArrayXd squares = (survey.values.col(0) - found.col(0)).array().square();
  const double ratio = std::sqrt(squares.mean()) / dense.leaveOneOutError(survey.values.col(0));
  EXPECT_GT(ratio, 0.99);
  EXPECT_LT(ratio, mostRatio);
  EXPECT_NEAR((squares / (found.col(1).array() + roughFieldWithNoise.noiseVariance)).mean(), 1, 0.1);
}

TEST(LocalKriging, BunchesPredictNearlyAsWellAsLeavingOneOutOfAll) {
  checkAgainstLeavingOneOut<2>(1.05);
  checkAgainstLeavingOneOut<3>(1.05);
}

TEST(LocalKriging, BunchesOfNearlyCoincidentExactPointsStillPredict) {
  Random random(5);
  Survey<2> survey{
      random.points<2>(600), Eigen::MatrixXd(600, 2), std::vector<double>(600, 1), {}, {}, 1e-14};
  for (Index i = 0; i < 100; ++i) survey.points[i] = survey.points[100 + i] + Point<2>(1e-11, 0);
  for (Index i = 0; i < 600; ++i) survey.values.row(i) << survey.points[i].sum(), 5;
  RandomField exact = roughFieldWithNoise;
  exact.noiseVariance = 0;
  const Eigen::MatrixXd found = LocalKriging<2>(survey, exact).withoutEachSite(600);
  ASSERT_TRUE(found.allFinite());
  EXPECT_LT((found.leftCols(2) - survey.values).topRows(200).cwiseAbs().maxCoeff(), 1e-6);
}

TEST(LocalKriging, ARepeatedPointDoesNotPredictItself) {
  Random random(4);
  Survey<2> survey{
      random.points<2>(200), Eigen::VectorXd::Zero(201), std::vector<double>(201, 1), {}, {}, 1e-9};
  survey.points.push_back(survey.points[0]);
  survey.values(0, 0) = survey.values(200, 0) = 1;
  const LocalKriging<2> kriging(survey, roughFieldWithNoise);
  EXPECT_NEAR(kriging.withoutEachSite(1)(0, 0), 0, 1e-12);
  EXPECT_EQ(kriging.without(survey.points[0]).components[0].prediction, 0);
}

}  // namespace
}  // namespace simplex_splines
