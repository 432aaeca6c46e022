#include <gtest/gtest.h>

#include "Fitting/System/Folds.h"
#include "Reference/Samples.h"

namespace simplex_splines {
namespace {

TEST(Gaps, BetweenTracksAreAQuarterOfTheirDistance) {
  const Gaps gaps = measureGaps(parallelTracks(20, 2000), Domain<2>(unitBox<2>(1), 1e-13), 1);
  EXPECT_NEAR(gaps.medianInSpace * 20, 0.25, 0.02);
}

TEST(Gaps, InPlanIgnoreTheHeight) {
  Points<3> sheet;
  for (const Point<2>& p : parallelTracks(20, 2000)) sheet.emplace_back(p.x(), p.y(), 0.5);
  const Gaps gaps = measureGaps(sheet, Domain<3>(unitBox<3>(1), 1e-13), 1);
  EXPECT_NEAR(gaps.inPlan[gaps.inPlan.size() / 2] * 20, 0.25, 0.02);
}

TEST(Folds, HoldOutWholeSitesAndBlocksInEqualShares) {
  Points<2> points = Random(1).points<2>(1000);
  points.reserve(2000);
  for (Index i = 0; i < 1000; ++i) points.emplace_back(points[i].array() + 1e-9);
  const Domain<2> domain(unitBox<2>(1), 1e-13);
  const Gaps gaps = measureGaps(points, domain, 1);
  const Folds folds = makeFolds(points, domain, gaps, Ranks::alone());
  ASSERT_EQ(folds.count, 10);
  for (Index fold = 0; fold < folds.count; ++fold)
    EXPECT_NEAR(std::count(folds.siteFold.begin(), folds.siteFold.end(), fold), 200, 60);

  // Two points a quarter of a block apart in both directions share it with probability (3/4)^2, and else
  // share a fold with probability 1/10.
  Points<2> shifted = points;
  for (Point<2>& p : shifted) p.array() += gaps.medianInSpace;
  const Folds others = makeFolds(shifted, domain, gaps, Ranks::alone());
  double together = 0;
  for (Index i = 0; i < 1000; ++i) {
    EXPECT_EQ(folds.siteFold[i], folds.siteFold[1000 + i]);
    together += folds.blockFold[i] == others.blockFold[i] ? 0.001 : 0;
  }
  EXPECT_NEAR(together, 9.0 / 16 + 7.0 / 160, 0.03);
}

}  // namespace
}  // namespace simplex_splines
