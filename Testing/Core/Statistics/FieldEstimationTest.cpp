#include <gtest/gtest.h>

#include "Reference/DenseKriging.h"
#include "Statistics/FieldEstimation.h"
#include "Statistics/FieldSearch.h"

namespace simplex_splines {
namespace {

template <int Dim>
Survey<Dim> simulatedSurvey(const RandomField& field, std::uint64_t seed) {
  Random random(seed);
  return DenseKriging<Dim>(random.points<Dim>(700), field).simulate(random, 0.03);
}

/// The error of dense kriging with the estimated field, over that with the true one.
double regretOf(const RandomField& estimated, const RandomField& truth, const Survey<2>& survey) {
  return DenseKriging<2>(survey.points, estimated).leaveOneOutError(survey.values) /
         DenseKriging<2>(survey.points, truth).leaveOneOutError(survey.values);
}

/// The noise over the variogram at about one spacing, which is what decides how much a fit smooths.
double log2NuggetOf(const RandomField& field) {
  return std::log2(field.noiseVariance / Variogram(2, field.innerLength, field.outerLength)(0.04 * 0.04));
}

TEST(FieldEstimation, PredictsAsWellAsTheTrueField) {
  const RandomField smooth{0.3, 1, 1e-6, {}};
  const RandomField noisy{0.3, 1, 1e-3, {}};
  const RandomField rough{0.01, 0.1, 1e-6, {}};
  for (const RandomField& truth : {smooth, noisy, rough}) {
    const Survey<2> survey = simulatedSurvey<2>(truth, 1);
    const FieldEstimate estimate = estimateField(survey, {});
    EXPECT_LT(regretOf(estimate.field, truth, survey), 1.012);
    EXPECT_NEAR(estimate.rmsAtSites / DenseKriging<2>(survey.points, truth).leaveOneOutError(survey.values),
                1, 0.04);
    EXPECT_EQ(estimate.field.anisotropy.ratio, 1);
    EXPECT_FALSE(estimate.isNearlyExact);
  }
}

TEST(FieldEstimation, FindsTheNoise) {
  for (const double noise : {3e-5, 3e-4, 3e-3}) {
    const RandomField truth{0.3, 1, noise, {}};
    const FieldEstimate estimate = estimateField(simulatedSurvey<2>(truth, 2), {FieldPurpose::OutlierTest});
    EXPECT_NEAR(log2NuggetOf(estimate.field) - log2NuggetOf(truth), 0, 1.2);
  }
}

TEST(FieldEstimation, FindsTheAnisotropy) {
  for (const double angle : {-60, 25}) {
    const Anisotropy found =
        estimateField(simulatedSurvey<2>({0.3, 1, 1e-6, {3, angle}}, 3), {}).field.anisotropy;
    EXPECT_NEAR(found.ratio, 3, 0.55);
    EXPECT_NEAR(found.angle, angle, 7);
  }
}

TEST(FieldEstimation, SeldomFindsAnisotropyByChance) {
  Random random(9);
  int anisotropic = 0;
  for (int trial = 0; trial < 20; ++trial) {
    const Survey<2> survey = DenseKriging<2>(random.points<2>(50), {0.1, 1, 1e-4, {}}).simulate(random, 0.05);
    anisotropic += estimateField(survey, {}).field.anisotropy.ratio > 1 ? 1 : 0;
  }
  EXPECT_LE(anisotropic, 1);
}

TEST(FieldEstimation, SeldomFindsATiltByChance) {
  Random random(10);
  int tilted = 0;
  for (int trial = 0; trial < 10; ++trial) {
    const Survey<3> survey =
        DenseKriging<3>(random.points<3>(200), {0.1, 1, 1e-4, {}}).simulate(random, 0.05);
    tilted += estimateField(survey, {}).field.anisotropy.isTilted() ? 1 : 0;
  }
  EXPECT_LE(tilted, 1);
}

TEST(FieldEstimation, UndoesAScalingOfZ) {
  const Survey<3> isotropic = simulatedSurvey<3>({0.3, 1, 1e-5, {}}, 4);
  for (const int log2ZScale : {-3, 0, 2})
    EXPECT_EQ(estimateField(withZScaled(isotropic, log2ZScale), {FieldPurpose::Fitting, true}).log2ZScale,
              -log2ZScale);
}

TEST(FieldEstimation, KnowsASampledFormulaForNearlyExact) {
  Survey<2> survey = simulatedSurvey<2>({0.3, 1, 1e-6, {}}, 5);
  for (Index i = 0; i < survey.count(); ++i) survey.values(i, 0) = std::sin(2 * survey.points[i].sum());
  EXPECT_TRUE(estimateField(survey, {}).isNearlyExact);
}

TEST(FieldEstimation, AFewNuggetsDoNotDecideTheField) {
  const RandomField truth{0.3, 1, 1e-6, {}};
  const Survey<2> clean = simulatedSurvey<2>(truth, 6);
  Survey<2> survey = clean;
  survey.values(10, 0) += 2;
  EXPECT_LT(regretOf(estimateField(survey, {}).field, truth, clean), 1.1);
}

TEST(FieldEstimation, ForFittingPrefersATauterFieldThanForTheOutlierTest) {
  const Survey<2> survey = simulatedSurvey<2>({0.3, 1, 1e-5, {}}, 8);
  EXPECT_LT(estimateField(survey, {FieldPurpose::Fitting}).field.innerLength,
            estimateField(survey, {FieldPurpose::OutlierTest}).field.innerLength);
}

TEST(FieldSearch, ThePenaltyIsThePrecisionOfTheField) {
  FieldSearch<2> search(simulatedSurvey<2>({0.3, 1, 1e-6, {}}, 7), {100, Loss::Squared}, {});
  const FieldParameters start = FieldParameters().with(&FieldParameters::log2InnerLength, 1);
  search.startAt(start.with(&FieldParameters::log2OuterLength, 4));
  const RandomField field = search.field();
  const PenaltyWeights penalty = search.penalty();
  EXPECT_DOUBLE_EQ(field.outerLength / field.innerLength, 8);
  for (const double k : {0.0, 3.0, 50.0}) {
    const double precision =
        (k * k + std::pow(field.innerLength, -2)) * (k * k + std::pow(field.outerLength, -2));
    const double symbol = (penalty.bending * k * k + penalty.membrane) * k * k + penalty.mass;
    EXPECT_NEAR(symbol / (field.noiseVariance * precision), 1, 1e-12);
  }

  // Lengths beyond the survey stand for a pure thin plate.
  search.startAt(start.with(&FieldParameters::log2InnerLength, 99));
  EXPECT_EQ(search.penalty().membrane, 0);
  EXPECT_EQ(search.penalty().mass, 0);
}

TEST(FieldSearch, TheSafestOfEqualFieldsIsTauterAndWithinAStandardError) {
  FieldSearch<2> search(simulatedSurvey<2>({0.3, 1, 1e-5, {}}, 8), {1000, Loss::Squared}, {});
  search.startWithScan();
  search.descend(1);
  const FieldParameters best = search.best();
  const KrigingScore score = search.bestScore();
  EXPECT_NEAR(search.tailHeaviness(), 1, 0.12);
  search.preferSafestOfEquals();
  EXPECT_LT(search.best().log2InnerLength, best.log2InnerLength);
  EXPECT_LT((search.bestScore().score / score.score - 1) / score.relativeStandardError, 1);
}

}  // namespace
}  // namespace simplex_splines
