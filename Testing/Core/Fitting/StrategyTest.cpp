#include <gtest/gtest.h>

#include "Core/Fitting/Fits.h"
#include "Fitting/Strategy.h"

namespace simplex_splines {
namespace {

Strategy strategyFor(FitInput<2> input, const FitOptions& options = inBoundingBox()) {
  FitSetup<2> setup(std::move(input), options, Ranks::alone(), {});
  RowSample<2> sample = removeTrend(setup.problem);
  const std::optional<FieldEstimate> field = choosePenalty(setup, sample, {});
  return chooseStrategy(setup, field);
}

TEST(Strategy, KrigingGuidesOnlyDataThatItsFieldDescribes) {
  const FitInput<2> noisy = samplesOf<2>(franke<2>, Random(1).points<2>(300), 0.1);
  EXPECT_NEAR(std::get<GuidedByKriging>(strategyFor(noisy)).krigingError, 0.11, 0.005);

  FitInput<2> withSlopes = noisy;
  withSlopes.gradients.setZero(300, 2);
  FitOptions manual = inBoundingBox();
  manual.smoothing = Smoothing{1};
  const auto bowl = [](const Point<2>& p) { return p.squaredNorm(); };
  for (const Strategy& strategy : {strategyFor(withSlopes), strategyFor(noisy, manual),
                                   strategyFor(samplesOf<2>(bowl, Random(1).points<2>(2000)))})
    EXPECT_TRUE(std::holds_alternative<ByCrossValidation>(strategy));
  EXPECT_TRUE(std::holds_alternative<ThroughKriging>(
      strategyFor(samplesOf<2>(franke<2>, Random(1).points<2>(11), 0.1))));
}

// The bounds below lie about 5% above the present errors and counts, so that a loss in any stage shows.

TEST(Strategy, KrigingGuidesNoisyDataToASmallError) {
  const FitResult<2> fit =
      fitSpline(samplesOf<2>(franke<2>, Random(2).points<2>(1500), 0.03), inBoundingBox());
  EXPECT_LT(innerErrorOf<2>(*fit.model, franke<2>), 0.0085);
  EXPECT_LT(fit.model->space().coefficientCount(), 4450);
}

TEST(Strategy, KrigingGuidesTheMeshToABank) {
  const auto bank = [](const Point<2>& p) { return std::tanh(60 * ((p - Point<2>(0.3, 0.4)).norm() - 0.4)); };
  const FitResult<2> fit = fitSpline(samplesOf<2>(bank, Random(3).points<2>(3000), 0.01), inBoundingBox());
  EXPECT_LT(innerErrorOf<2>(*fit.model, bank), 0.0129);
  EXPECT_LT(fit.model->space().coefficientCount(), 29'400);
}

TEST(Strategy, CrossValidationFollowsExactData) {
  const FitResult<2> fit = fitSpline(samplesOf<2>(franke<2>, Random(4).points<2>(4000)), inBoundingBox());
  EXPECT_LT(innerErrorOf<2>(*fit.model, franke<2>), 4.95e-5);
  EXPECT_LT(fit.model->space().coefficientCount(), 9250);
}

TEST(Strategy, CrossValidationGoesBackFromAMeshThatFollowsTheNoise) {
  FitOptions options = inBoundingBox();
  options.smoothing = Smoothing{1e-5};
  options.maximumCoefficients = 1000;
  const FitResult<2> fit = fitSpline(samplesOf<2>(franke<2>, Random(7).points<2>(1000), 0.05), options);
  EXPECT_LT(innerErrorOf<2>(*fit.model, franke<2>), 0.0214);
  EXPECT_LT(fit.model->space().coefficientCount(), 153);
}

TEST(Strategy, AToleranceIsMetWithFewCoefficients) {
  FitOptions options = inBoundingBox();
  options.refinement = Refinement::Tolerance;
  options.tolerance = 1e-3;
  const FitResult<2> fit = fitSpline(samplesOf<2>(franke<2>, Random(5).points<2>(4000)), options);
  for (const double error : fit.cellErrors) EXPECT_FALSE(error > 1e-3);
  EXPECT_LT(fit.model->space().coefficientCount(), 560);
}

TEST(Strategy, TheSmoothingGivesWayToAToleranceBelowTheNoise) {
  FitOptions options = inBoundingBox();
  options.refinement = Refinement::Tolerance;
  options.tolerance = 0.01;
  const FitResult<2> fit = fitSpline(samplesOf<2>(franke<2>, Random(5).points<2>(200), 0.1), options);
  EXPECT_TRUE(fit.toleranceMet);
  EXPECT_LT(fit.rootMeanSquareError, 0.01);
}

TEST(Strategy, AFixedMeshSearchesTheSmoothingWeight) {
  // With so few points no field is estimated, so the search starts from a weight that is far too high for
  // exact values.
  FitOptions options = inBoundingBox();
  options.refinement = Refinement::Fixed;
  options.cellSize = 0.2;
  const auto bowl = [](const Point<2>& p) { return p.squaredNorm(); };
  EXPECT_LT(fitSpline(samplesOf<2>(bowl, Random(6).points<2>(11)), options).smoothing.weight, 1.1e-6);
}

}  // namespace
}  // namespace simplex_splines
