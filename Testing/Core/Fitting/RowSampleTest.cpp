#include <gtest/gtest.h>

#include "Core/Fitting/Fits.h"

namespace simplex_splines {
namespace {

TEST(RowSample, HasFaultsCreasesAndTheHolesOfAGivenDomainAsBarriers) {
  FitInput<2> input = samplesOf<2>(franke<2>, Random(1).points<2>(200));
  input.domain = holedMesh<2>();
  input.breaks.faults = {{Point<2>(0.7, 0.1), Point<2>(0.7, 0.5)}};
  input.breaks.creases = {{Point<2>(0.1, 0.7), Point<2>(0.5, 0.7)}};
  const FitSetup<2> setup(input, {}, Ranks::alone(), {});
  const Survey<2> survey = RowSample<2>::of(setup.problem).survey(setup.problem);
  const auto blockedAt = [&](const Point<2>& from, const Point<2>& to) {
    return survey.barriers.firstCrossing({setup.frame.toModel(from), setup.frame.toModel(to)});
  };
  EXPECT_NEAR(blockedAt({0.6, 0.31}, {0.8, 0.31}), 0.5, 1e-6);
  EXPECT_NEAR(blockedAt({0.31, 0.6}, {0.31, 0.8}), 0.5, 1e-6);
  EXPECT_NEAR(blockedAt({0.1, 0.31}, {0.5, 0.31}), 0.25, 1e-6);
  EXPECT_EQ(blockedAt({0.1, 0.05}, {0.9, 0.05}), infinity);
}

}  // namespace
}  // namespace simplex_splines
