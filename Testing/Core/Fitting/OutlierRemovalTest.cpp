#include <gtest/gtest.h>

#include "Core/Fitting/Fits.h"
#include "Fitting/OutlierRemoval.h"

namespace simplex_splines {
namespace {

struct Screened {
  Flags isOutlier;
  Observations<2> rowsLeft;
};

Screened screened(const FitInput<2>& input) {
  FitOptions options = inBoundingBox();
  options.isRobust = true;
  FitSetup<2> setup(input, options, Ranks::alone(), {});
  Flags isOutlier = removeOutliers(setup, countOf(input.points), {});
  return {std::move(isOutlier), std::move(setup.problem.data)};
}

TEST(OutlierRemoval, FindsAPatchOfNoDataCodesAndSparesItsNeighbours) {
  FitInput<2> input = samplesOf<2>(franke<2>, Random(1).points<2>(400), 0.01);
  std::vector<Index> patch;
  for (Index i = 0; i < 400; ++i) {
    if (input.points[i].norm() < 0.3) patch.push_back(i);
  }
  for (const Index i : patch) input.values(i, 0) = -99999;
  const Flags isOutlier = screened(input).isOutlier;
  for (const Index i : patch) EXPECT_TRUE(isOutlier[i]);
  // One good point, far from the patch, is flagged too.
  EXPECT_LE(std::count(isOutlier.begin(), isOutlier.end(), 1), countOf(patch) + 1);
}

TEST(OutlierRemoval, FindsSmallSpikesOnceTheLargeOnesNoLongerPassForNoise) {
  constexpr Index large = 60;
  constexpr Index small = 20;
  FitInput<2> input = samplesOf<2>(franke<2>, Random(2).points<2>(600), 0.001);
  for (Index i = 0; i < large + small; ++i)
    input.values(i, 0) += (i % 2 == 0 ? 1 : -1) * (i < large ? 3 : 0.06);
  const Flags isOutlier = screened(input).isOutlier;
  const auto flaggedOf = [&](Index first, Index last) {
    return std::count(isOutlier.begin() + first, isOutlier.begin() + last, 1);
  };
  EXPECT_EQ(flaggedOf(0, large), large);
  EXPECT_GE(flaggedOf(large, large + small), 16);
  EXPECT_EQ(flaggedOf(large + small, 600), 0);
}

TEST(OutlierRemoval, TakesOutTheSlopesThatWereMeasuredWithABadValue) {
  FitInput<2> input = samplesOf<2>(franke<2>, Random(3).points<2>(200), 0.01);
  input.gradients.setZero(200, 2);
  input.values(7, 0) += 5;
  const std::vector<Index> sources = screened(input).rowsLeft.sources;
  EXPECT_EQ(std::count(sources.begin(), sources.end(), 7), 0);
  EXPECT_EQ(countOf(sources), 3 * 199);
}

}  // namespace
}  // namespace simplex_splines
