#include <gtest/gtest.h>

#include "Core/Fitting/Fits.h"

namespace simplex_splines {
namespace {

TEST(Preparation, APlaneStaysAPlaneWhenZIsScaled) {
  const auto plane = [](const Point<3>& p) { return 1 + p.dot(Point<3>(2, -3, 4)); };
  const Points<3> points = Random(1).points<3>(10);
  FitSetup<3> setup = preparedWith<3>({1}, samplesOf<3>(plane, points));
  setup.scaleZ(3);
  const Eigen::MatrixXd trend = setup.problem.trend.at(setup.frame.toModel(points));
  for (Index i = 0; i < countOf(points); ++i) EXPECT_NEAR(trend(i, 0), plane(points[i]), 1e-12);
}

TEST(Preparation, SlopesAndTheSpacingFollowWhenZIsScaled) {
  FitInput<3> input = samplesOf<3>([](const Point<3>& p) { return 4 * p.z(); }, Random(4).points<3>(10));
  input.gradients = Eigen::RowVector3d(0, 0, 4).replicate(10, 1);
  FitSetup<3> setup(input, inBoundingBox(), Ranks::alone(), {});
  setup.scaleZ(3);
  removeTrend(setup.problem);
  // Values and slopes still agree on one plane, so the trend leaves nothing of either.
  EXPECT_LT(setup.problem.data.values.cwiseAbs().maxCoeff(), 1e-12);
  EXPECT_NEAR(std::pow(setup.problem.spacing, 3), setup.problem.domain->mesh().volume() / 10, 1e-12);
}

TEST(Preparation, AGivenRangeIsReportedInTheUsersUnits) {
  FitInput<2> input = samplesOf<2>(franke<2>, Random(5).points<2>(30));
  for (Point<2>& p : input.points) p *= 1000;
  FitOptions options = inBoundingBox();
  options.refinement = Refinement::Fixed;
  options.smoothing = Smoothing{0.5, 0.5, 120};
  EXPECT_NEAR(fitSpline(input, options).smoothing.range, 120, 1e-9);
}

TEST(Preparation, TheFitDoesNotDependOnTheUnitOfLength) {
  const auto valueInUnits = [](double unit) {
    FitInput<2> input = samplesOf<2>(franke<2>, Random(2).points<2>(30));
    for (Point<2>& p : input.points) p *= unit;
    FitOptions options = inBoundingBox();
    options.refinement = Refinement::Fixed;
    options.cellSize = 0.1 * unit;
    options.smoothing = Smoothing{0.5, 0.5, 0.1 * unit};
    return valueAt(*fitSpline(input, options).model, Point<2>(0.3 * unit, 0.3 * unit));
  };
  EXPECT_NEAR(valueInUnits(1000), valueInUnits(1), 1e-9);
}

TEST(Preparation, TheSampleOfALargeSetWeighsAsMuchAsTheWhole) {
  const FitSetup<2> setup = preparedWith<2>({1}, samplesOf<2>(franke<2>, Random(3).points<2>(200'000)));
  ASSERT_TRUE(setup.problem.sample);
  const std::vector<double>& weights = setup.problem.sample->data.weights;
  EXPECT_NEAR(countOf(weights), sampleSize, 1000);
  EXPECT_NEAR(std::accumulate(weights.begin(), weights.end(), 0.0), 200'000, 2000);
}

}  // namespace
}  // namespace simplex_splines
