#include <gtest/gtest.h>

#include "Errors/Bias.h"
#include "Reference/Samples.h"

namespace simplex_splines {
namespace {

/// Errors with this mean and the variance 1, in units of kriging's own error. Each gap's rows err alike.
HeldOutRows rowsInGapsWithMean(double mean, Index gapCount, Random& random) {
  constexpr Index rowsPerGap = 10;
  HeldOutRows rows(gapCount * rowsPerGap);
  double error = 0;
  for (Index i = 0; i < countOf(rows); ++i) {
    if (i % rowsPerGap == 0) error = mean + random.normal();
    rows[i].row = i;
    rows[i].estimate.variance = random.uniform(1, 100);
    rows[i].residuals = {error * std::sqrt(rows[i].estimate.variance + 1)};
  }
  return rows;
}

TEST(Bias, IsTheSquaredMeanOverTheMeanSquare) {
  Random random(1);
  for (const double mean : {-0.5, 0.5}) {
    const HeldOutRows rows = rowsInGapsWithMean(mean, 20'000, random);
    for (const BiasPrior prior : {BiasPrior::Unlikely, BiasPrior::Expected})
      EXPECT_NEAR(biasShareOf(rows, 0, 1, prior), 0.25 / 1.25, 0.01);
  }
}

TEST(Bias, IsFoundByChanceOnceInTwentySurveysUnlessExpected) {
  Random random(2);
  int alarms = 0;
  double meanIfExpected = 0;
  for (int survey = 0; survey < 1000; ++survey) {
    const HeldOutRows rows = rowsInGapsWithMean(0, 320, random);
    alarms += biasShareOf(rows, 0, 1, BiasPrior::Unlikely) > 0 ? 1 : 0;
    meanIfExpected += biasShareOf(rows, 0, 1, BiasPrior::Expected) / 1000;
  }
  // Student's distribution with 31 degrees of freedom lies beyond 2 in 5.4% of all draws.
  EXPECT_NEAR(alarms, 54, 20);
  EXPECT_NEAR(meanIfExpected, 1.0 / 320, 0.0004);
}

TEST(Bias, IsNoneWithoutErrors) {
  Random random(3);
  HeldOutRows rows = rowsInGapsWithMean(0, 10, random);
  for (HeldOutRow& row : rows) row.residuals = {0};
  EXPECT_EQ(biasShareOf(rows, 0, 1, BiasPrior::Expected), 0);
  EXPECT_EQ(biasShareOf({}, 0, 1, BiasPrior::Expected), 0);
}

}  // namespace
}  // namespace simplex_splines
