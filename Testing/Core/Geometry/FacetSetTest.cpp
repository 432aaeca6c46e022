#include <gtest/gtest.h>

#include "Geometry/FacetSet.h"
#include "Reference/Samples.h"

namespace simplex_splines {
namespace {

/// Solves for the point that the path and the facet's plane share.
template <int Dim>
double crossingByAlgebra(const std::array<Point<Dim>, 2>& path, const FacetCorners<Dim>& facet) {
  Eigen::Matrix<double, Dim, Dim> columns;
  columns.col(0) = path[0] - path[1];
  for (int k = 1; k < Dim; ++k) columns.col(k) = facet[k] - facet[0];
  const Point<Dim> shares = columns.inverse() * (path[0] - facet[0]);
  const bool isHit = shares.minCoeff() > 0 && shares[0] < 1 && shares.sum() - shares[0] < 1;
  return isHit ? shares[0] : infinity;
}

template <int Dim>
void checkAgainstTryingAll(double size) {
  Random random(1);
  std::vector<FacetCorners<Dim>> facets;
  for (const Point<Dim>& place : random.points<Dim>(300)) {
    for (Point<Dim>& corner : facets.emplace_back()) corner = place + size * random.points<Dim>(1)[0];
  }
  const FacetSet<Dim> set(facets);
  int hits = 0;
  for (int trial = 0; trial < 500; ++trial) {
    const Points<Dim> ends = random.points<Dim>(2);
    const std::array path{ends[0], ends[1]};
    double first = infinity;
    for (const auto& facet : facets) first = std::min(first, crossingByAlgebra<Dim>(path, facet));
    EXPECT_NEAR(std::min(set.firstCrossing(path), 2.0), std::min(first, 2.0), 1e-9);
    EXPECT_EQ(set.blockerOf(path) != noIndex, first < 1);
    hits += static_cast<int>(first < 1);
  }
  EXPECT_GT(hits, 100);
  EXPECT_LT(hits, 400);
}

TEST(FacetSet, FindsTheCrossingsThatTryingAllFinds) {
  checkAgainstTryingAll<2>(0.015);
  checkAgainstTryingAll<3>(0.2);
}

TEST(FacetSet, NoPathSlipsThroughASharedEdgeAndNoneThatOnlyTouchesIsBlocked) {
  Random random(2);
  const Point<3> a(0.1, 0.2, 0.3);
  const Point<3> b(0.9, 0.7, 0.4);
  const FacetSet<3> roof({{a, b, Point<3>(0.2, 0.9, 0.35)}, {b, a, Point<3>(0.8, 0.1, 0.3)}});
  for (const Point<3>& offset : random.points<3>(500)) {
    const Point<3> onEdge = a + random.uniform(0.1, 0.9) * (b - a);
    const Point<3> up = offset / 10 + Point<3>::UnitZ();
    EXPECT_NE(roof.blockerOf({onEdge - up, onEdge + up}), noIndex);
    EXPECT_EQ(roof.blockerOf({onEdge, onEdge + up}), noIndex);
    EXPECT_EQ(roof.blockerOf({onEdge - up, onEdge}), noIndex);
  }
}

TEST(FacetSet, OnlyFacetsThatFaceEachOtherAreWalls) {
  const Mesh<3> twoPeaks{
      {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, -1}, {0, 1, -1}, {1, 0, -1}, {0, 0, -2}},
      {{0, 1, 2, 3}, {4, 5, 6, 7}}};
  const FacetSet<3> walls = wallsOfGaps(twoPeaks, Adjacency<3>(twoPeaks));
  ASSERT_EQ(walls.facets().size(), 2);
  EXPECT_DOUBLE_EQ(walls.firstCrossing({Point<3>(0.1, 0.1, 0.5), Point<3>(0.1, 0.1, -1.5)}), 0.25);
}

}  // namespace
}  // namespace simplex_splines
