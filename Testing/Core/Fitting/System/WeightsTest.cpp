// A row's weight is one over its variance, in every sum that the fit takes.

#include <gtest/gtest.h>
#include <Eigen/QR>

#include "Core/Fitting/Fits.h"
#include "Fitting/System/MeshFit.h"
#include "Fitting/System/UnresolvedVariance.h"

namespace simplex_splines {
namespace {

/// A plane whose left half is measured ten times as precisely as its right, with weights to match.
FitInput<2> unevenlyMeasuredPlane() {
  Random random(1);
  FitInput<2> input = samplesOf<2>([](const Point<2>& p) { return p.x(); }, random.points<2>(2000));
  for (Index i = 0; i < countOf(input.points); ++i) {
    const double deviation = input.points[i].x() < 0.5 ? 0.1 : 1;
    input.values(i, 0) += deviation * random.normal();
    input.weights.push_back(1 / (deviation * deviation));
  }
  return input;
}

TEST(Weights, MakeTheTrendTheWeightedLeastSquaresPlane) {
  const FitInput<2> input = unevenlyMeasuredPlane();
  Eigen::MatrixXd design(countOf(input.points), 3);
  for (Index i = 0; i < design.rows(); ++i) design.row(i) << 1, input.points[i].transpose();
  const Eigen::VectorXd roots = Eigen::VectorXd::Map(input.weights.data(), design.rows()).cwiseSqrt();
  const Eigen::MatrixXd plane =
      (roots.asDiagonal() * design).householderQr().solve(roots.asDiagonal() * input.values);
  const Trend<2> trend(Observations<2>{input.points, input.values, input.weights});
  EXPECT_LT((trend.at(input.points) - design * plane).cwiseAbs().maxCoeff(), 1e-12);
}

TEST(Weights, CountInTheResidualsAndInCrossValidation) {
  const FitInput<2> input = unevenlyMeasuredPlane();
  const FitSetup<2> setup = preparedWith<2>({1e6}, input);
  MeshFit<2> fit(setup.problem, evenSpaceOf(setup.problem, 4), {});
  // Each weighted square has the expectation 1, so the weighted mean square is one over the mean weight.
  const double expected = 1 / std::sqrt(Eigen::VectorXd::Map(input.weights.data(), 2000).mean());
  const CellError all = std::accumulate(fit.errors({}).begin(), fit.errors({}).end(), CellError());
  EXPECT_NEAR(std::sqrt(all.weightedSquares / all.weight) / expected, 1, 0.03);
  EXPECT_NEAR(fit.validation({}).ofAllRows / expected, 1, 0.03);
}

TEST(Weights, GiveTheVarianceToWhichTheUnresolvedOneIsAdded) {
  constexpr double smoothingWeight = 1e-3;
  FitProblem<2> problem = preparedWith<2>({smoothingWeight}, unevenlyMeasuredPlane()).problem;
  const SharedSpace<2> space = evenSpaceOf(problem, 4);
  FitProblem<2> reweighted = problem;
  const double added = unresolvedVariance(problem, smoothingWeight, space->mesh().volume(0));
  for (double& weight : reweighted.data.weights) weight = 1 / (1 / weight + added);
  const Eigen::MatrixXd expected = LeastSquares<2>(reweighted, *space).solve(smoothingWeight);
  problem.noiseModel = NoiseModel::MeasurementAndUnresolved;
  EXPECT_LT((LeastSquares<2>(problem, *space).solve(smoothingWeight) - expected).norm(), 1e-9);
}

}  // namespace
}  // namespace simplex_splines
