#include <gtest/gtest.h>

#include "Core/Fitting/Fits.h"
#include "Fitting/Adaptive/Rounds.h"

namespace simplex_splines {
namespace {

TEST(Rounds, StartFromTheSmoothingWeightOfTheRoundBefore) {
  const FitSetup<2> setup = preparedWith<2>({1}, samplesOf<2>(franke<2>, Random(1).points<2>(100)));
  Rounds<2> rounds(setup.problem, {}, {});
  const Index before = rounds.fit().space()->coefficientCount();
  rounds.fit().setSmoothingWeight(0.125);
  ASSERT_TRUE(rounds.advance({{0, 1}}, 1000));
  EXPECT_GT(rounds.fit().space()->coefficientCount(), before);
  EXPECT_EQ(rounds.fit().smoothingWeight(), 0.125);
}

TEST(Rounds, EndOnAllRowsEvenIfTheSampleNeedsNoRefinement) {
  const FitSetup<2> setup = preparedWith<2>({1}, samplesOf<2>(franke<2>, Random(2).points<2>(160'000)));
  Rounds<2> rounds(setup.problem, {}, {});
  ASSERT_TRUE(rounds.isOnSample());
  while (rounds.advance({}, 1000)) continue;
  const std::vector<CellError>& errors = rounds.fit().errors({});
  EXPECT_EQ(std::accumulate(errors.begin(), errors.end(), CellError()).pointCount, 160'000);
}

}  // namespace
}  // namespace simplex_splines
