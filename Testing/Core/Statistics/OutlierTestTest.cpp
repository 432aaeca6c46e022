#include <gtest/gtest.h>

#include "Reference/DenseKriging.h"
#include "Statistics/OutlierTest.h"

namespace simplex_splines {
namespace {

const RandomField noisyGround{0.3, 1, 1e-4, {}};
const RandomField roughGround{0.01, 1, 1e-9, {}};

Flags kindsIn(const Survey<2>& survey, const Flags& suspects, const RandomField& field = noisyGround) {
  return OutlierTest<2>(survey, suspects, field, References::Screened).classify(survey);
}

Index outliersAmong(const Flags& kinds) { return countOf(kinds) - countOf(rowsNotFlagged(kinds)); }

TEST(Outliers, AreNotFoundInAGaussianField) {
  Random random(1);
  for (const Points<2>& points : {random.points<2>(700), parallelTracks(7, 100)}) {
    const Survey<2> survey = DenseKriging<2>(points, noisyGround).simulate(random, 0.03);
    EXPECT_EQ(outliersAmong(kindsIn(survey, Flags(points.size()))), 0);
  }
}

TEST(Outliers, AreErrorsOfManyStandardDeviations) {
  Random random(2);
  const DenseKriging<2> dense(random.points<2>(700), noisyGround);
  const Survey<2> survey = dense.simulate(random, 0.03);
  const OutlierTest<2> test(survey, Flags(survey.points.size()), noisyGround, References::MayHoldOutliers);
  const auto flaggedOf100 = [&](double deviations, double weight) {
    Survey<2> tested{Random(3).points<2>(100), Eigen::MatrixXd(100, 1), std::vector<double>(100, weight), {}};
    for (Index i = 0; i < tested.count(); ++i) {
      const auto [values, variance] = dense.predict(survey.values, tested.points[i]);
      tested.values(i, 0) = values[0] + deviations * std::sqrt(variance + noisyGround.noiseVariance / weight);
    }
    return outliersAmong(test.classify(tested));
  };
  // The threshold is 6.7 standard deviations, and more where the neighbours happen to be rough.
  for (const double weight : {1.0, 0.01}) {
    EXPECT_EQ(flaggedOf100(6, weight), 0);
    EXPECT_GE(flaggedOf100(-7.5, weight), 94);
    EXPECT_EQ(flaggedOf100(11, weight), 100);
  }
}

TEST(Outliers, AreNotSmallAgainstTheRelief) {
  Random random(4);
  Survey<2> survey{random.points<2>(700), Eigen::MatrixXd::Ones(700, 1), std::vector<double>(700, 1), {}};
  survey.values(0, 0) += 0.015;
  survey.values(1, 0) += 0.1;
  Flags expected(700);
  expected[1] = LoneOutlier;
  EXPECT_EQ(kindsIn(survey, expected), expected);
}

TEST(Outliers, AreNotRoughGround) {
  Random random(5);
  Survey<2> survey = DenseKriging<2>(random.points<2>(700), noisyGround).simulate(random, 0.03);
  for (Index i = 0; i < survey.count(); ++i) {
    if (survey.points[i].x() < 0.15) survey.values(i, 0) += random.uniform(-0.2, 0.2);
  }
  EXPECT_EQ(outliersAmong(kindsIn(survey, Flags(survey.points.size()))), 0);
}

TEST(Outliers, IncludeATrackThatAgreesOnlyWithItself) {
  constexpr Index length = 80;
  constexpr Index first = 4 * length;
  Random random(6);
  Survey<2> survey = DenseKriging<2>(parallelTracks(9, length), roughGround).simulate(random, 0.03);
  survey.values.middleRows(first, length).array() += 0.1;
  const auto foundOnTrack = [&](const Flags& suspects) {
    const Flags kinds = kindsIn(survey, suspects, roughGround);
    return std::count(kinds.begin() + first, kinds.begin() + first + length, OnBadLine);
  };
  Flags suspects(survey.points.size());
  EXPECT_GE(foundOnTrack(suspects), 75);

  // Once the track no longer predicts its neighbours, they are cleared.
  std::fill_n(suspects.begin() + first, length, OnBadLine);
  EXPECT_EQ(kindsIn(survey, suspects, roughGround), suspects);
}

TEST(Outliers, BesideABadLineDoNotConfirmEachOther) {
  constexpr Index clump = 7;
  Random random(7);
  Points<2> points = random.points<2>(700);
  for (Index i = 0; i < clump; ++i) points[i] = 0.5 + 0.002 * points[i].array();
  Survey<2> survey = DenseKriging<2>(points, roughGround).simulate(random, 0.03);
  survey.values.topRows(clump).array() += 0.2;
  Flags suspects(points.size());
  suspects[0] = OnBadLine;
  const Flags kinds = kindsIn(survey, suspects, roughGround);
  EXPECT_EQ(std::count(kinds.begin() + 1, kinds.begin() + clump, NoOutlier), 0);
}

}  // namespace
}  // namespace simplex_splines
