#include <gtest/gtest.h>

#include "Core/Fitting/Fits.h"
#include "Fitting/System/MeshFit.h"
#include "Fitting/System/Penalty.h"
#include "Reference/DenseKriging.h"

namespace simplex_splines {
namespace {

/// The whole choice of the penalty rests on this.
TEST(LeastSquares, OnAFineMeshIsKriging) {
  Random random(1);
  const RandomField field{0.04, 0.08, 2e-5, {2, 30}};
  const DenseKriging<2> dense(random.points<2>(300), field);
  const Survey<2> survey = dense.simulate(random, 0);
  FitInput<2> input;
  input.points = survey.points;
  input.values = survey.values;
  const Trend<2> trend(Observations<2>{survey.points, survey.values, survey.weights});

  const double a = std::pow(field.innerLength, -2);
  const double b = std::pow(field.outerLength, -2);
  const double noise = field.noiseVariance;
  FitOptions options = inBoundingBox();
  options.refinement = Refinement::Fixed;
  options.cellSize = 0.02;
  options.smoothing = Smoothing::of({noise, noise * (a + b), noise * a * b}, field.anisotropy, 2,
                                    std::sqrt(boundsOf(survey.points).volume() / survey.count()));
  const auto model = fitSpline(input, options).model;

  // The fit has a free edge, which the stationary field lacks, so the two are compared away from it,
  // in standard deviations of the kriging.
  double squares = 0;
  for (const Point<2>& p : random.points<2>(100)) {
    const Point<2> place = 0.25 + 0.5 * p.array();
    const auto expected = dense.predict(survey.values - trend.at(survey.points), place);
    squares += std::pow(valueAt(*model, place) - trend.at({place})(0, 0) - expected.values[0], 2) /
               expected.variance;
  }
  EXPECT_LT(std::sqrt(squares / 100), 0.067);
}

TEST(LeastSquares, CrossValidationOfANoisyPlaneFindsTheNoise) {
  const auto plane = [](const Point<2>& p) { return p.x(); };
  const FitSetup<2> setup = preparedWith<2>({1e6}, samplesOf<2>(plane, Random(2).points<2>(2000), 0.1));
  MeshFit<2> fit(setup.problem, evenSpaceOf(setup.problem, 4), {});
  EXPECT_NEAR(fit.validation({}).atSites, 0.1, 0.002);
  EXPECT_NEAR(fit.validation({}).inBlocks, 0.1, 0.002);
}

TEST(LeastSquares, AFoldIsTheFitWithoutItsRows) {
  const FitSetup<2> setup = preparedWith<2>({0.1}, samplesOf<2>(franke<2>, Random(3).points<2>(300), 0.1));
  const auto space = evenSpaceOf(setup.problem, 5);
  LeastSquares<2> all(setup.problem, *space);
  all.holdOut(3, {});

  FitProblem<2> rest = setup.problem;
  Flags isHeldOut(rest.data.count());
  for (Index row = 0; row < rest.data.count(); ++row)
    isHeldOut[row] = static_cast<char>(rest.folds.siteFold[row] == 2 || rest.folds.blockFold[row] == 2);
  rest.data.remove(isHeldOut);
  EXPECT_LT((all.solveWithout(2, 0.1) - LeastSquares<2>(rest, *space).solve(0.1)).norm(), 1e-10);
}

TEST(LeastSquares, CrossValidationOnTracksErrsMoreInBlocksThanAtSites) {
  const auto ripples = [](const Point<2>& p) { return std::sin(40 * p.x() + 30 * p.y()); };
  const FitSetup<2> setup = preparedWith<2>({1e-4}, samplesOf<2>(ripples, parallelTracks(8, 250)));
  MeshFit<2> fit(setup.problem, evenSpaceOf(setup.problem, 25), {});
  EXPECT_GT(fit.validation({}).inBlocks / fit.validation({}).atSites, 100);
}

TEST(LeastSquares, CountsWhatACellCannotResolveAsNoise) {
  constexpr double weight = 1e-3;
  FitSetup<2> setup = preparedWith<2>({weight}, samplesOf<2>(franke<2>, Random(4).points<2>(300)));
  FitProblem<2>& problem = setup.problem;
  const auto space = evenSpaceOf(problem, 4);
  // A thin plate has the variance 1 / (4 pi bending k^2) above the wave number k. On an even mesh that
  // divides all weights by one factor, which is the same as multiplying the smoothing weight by it.
  const double k = 2.5 / (std::sqrt(2 * space->mesh().volume(0)) / 2);
  const double factor = 1 + 1 / (4 * M_PI * weight * std::pow(problem.spacing * k, 2));
  const Eigen::MatrixXd expected = LeastSquares<2>(problem, *space).solve(factor * weight);
  problem.noiseModel = NoiseModel::MeasurementAndUnresolved;
  EXPECT_LT((LeastSquares<2>(problem, *space).solve(weight) - expected).norm(), 1e-9);
}

TEST(LeastSquares, AMembraneHasLittleKinkAlongTheEdgesOfItsMesh) {
  const FitSetup<2> setup = preparedWith<2>({0.1, 1}, samplesOf<2>(franke<2>, Random(5).points<2>(100)));
  const auto space = evenSpaceOf(setup.problem, 20);
  const Eigen::VectorXd membrane = LeastSquares<2>(setup.problem, *space).solve(0.1);
  const SparseMatrix bending = penaltyOf(*space, {{1, 0, 0}});
  EXPECT_LT(membrane.dot(bending.selfadjointView<Eigen::Lower>() * membrane), 223);
}

}  // namespace
}  // namespace simplex_splines
