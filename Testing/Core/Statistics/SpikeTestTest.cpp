#include <gtest/gtest.h>
#include "Reference/Samples.h"
#include "Statistics/SpikeTest.h"

namespace simplex_splines {
namespace {

/// A steep plane with noise of 0.01, on random points of the unit square and on any extra ones after them.
struct NoisySlope {
  explicit NoisySlope(const Points<2>& extra = {}) : points(random.points<2>(2000)) {
    points.insert(points.end(), extra.begin(), extra.end());
    values.resize(countOf(points), 1);
    for (Index i = 0; i < countOf(points); ++i) values(i, 0) = 50 * points[i].x() + 0.01 * random.normal();
    weights.assign(points.size(), 1);
  }

  [[nodiscard]] Flags verdicts(const SegmentSet& barriers = {}) const {
    return testForSpikes(points, values, weights, barriers, 0);
  }
  [[nodiscard]] std::vector<Index> spikes(const SegmentSet& barriers = {}) const {
    const Flags all = verdicts(barriers);
    std::vector<Index> found;
    for (Index i = 0; i < countOf(all); ++i) {
      if (all[i] == Spike) found.push_back(i);
    }
    return found;
  }

  Random random{5};
  Points<2> points;
  Eigen::MatrixXd values;
  std::vector<double> weights;
};

TEST(SpikeTest, FindsSpikesSideBySideAndNothingElse) {
  NoisySlope slope({{0.5, 0.5}, {0.501, 0.5}, {0.5, 0.501}});
  EXPECT_EQ(slope.spikes(), std::vector<Index>());
  slope.values.bottomRows(3) += Eigen::Vector3d(0.2, -3, 1e6);
  EXPECT_EQ(slope.spikes(), (std::vector<Index>{2000, 2001, 2002}));
}

TEST(SpikeTest, ExcusesAnErrorThatALowWeightForetells) {
  NoisySlope slope({{0.5, 0.5}});
  slope.values(2000, 0) += 0.2;
  slope.weights[2000] = 0.01;
  EXPECT_EQ(slope.spikes(), std::vector<Index>());
}

TEST(SpikeTest, FindsASmallSpikeBesideAFault) {
  NoisySlope slope({{0.502, 0.5}});
  for (Index i = 0; i < countOf(slope.points); ++i) slope.values(i, 0) += slope.points[i].x() > 0.5 ? 100 : 0;
  slope.values(2000, 0) += 0.5;
  EXPECT_EQ(slope.spikes(SegmentSet({Segment{Point<2>(0.5, -1), Point<2>(0.5, 2)}})),
            std::vector<Index>{2000});
}

TEST(SpikeTest, ConfirmsNeitherAStrayPointNorOneOnATrack) {
  Points<2> extra{{3, 3}};
  for (int i = 0; i < 30; ++i) extra.emplace_back(0.01 * i, -1);
  const Flags verdicts = NoisySlope(extra).verdicts();
  EXPECT_EQ(std::count(verdicts.begin() + 2000, verdicts.end(), Unconfirmed), 31);
  EXPECT_GT(std::count(verdicts.begin(), verdicts.end(), Confirmed), 1990);
  EXPECT_EQ(testForSpikes<3>({Point<3>::Zero()}, Eigen::MatrixXd::Ones(1, 1), {1}, {}, 0),
            Flags{Unconfirmed});
}

}  // namespace
}  // namespace simplex_splines
