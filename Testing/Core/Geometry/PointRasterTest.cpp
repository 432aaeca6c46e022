#include <gtest/gtest.h>

#include "Geometry/PointRaster.h"
#include "Reference/Samples.h"

namespace simplex_splines {
namespace {

TEST(PointRaster, IsBilinearAndEndsWithItsCells) {
  const auto field = [](const Point<2>& p) { return (p.x() - 1) * (p.y() + 2); };
  Points<2> points;
  for (int column = 0; column < 8; ++column) {
    for (int row = 0; row < 5 && column != 5; ++row) points.emplace_back(0.1 * column, 3 * row);
  }
  const PointRaster raster = PointRaster::of(points, [&](Index i) { return field(points[i]); }).value();
  EXPECT_NEAR(raster.at({0.33, 7}), field({0.33, 7}), 1e-12);
  EXPECT_NEAR(raster.at({-0.04, 13.4}), field({0, 12}), 1e-12);
  EXPECT_NEAR(raster.at({0.44, 6}), field({0.4, 6}), 1e-12);
  for (const Point<2>& outside : Points<2>{{0.46, 6}, {-0.06, 6}, {0.2, 13.6}, {1e300, 0}, {notANumber, 0}})
    EXPECT_TRUE(std::isnan(raster.at(outside)));
}

TEST(PointRaster, NeedsDistinctNodesOfAGrid) {
  for (const Points<2>& points :
       {Random(1).points<2>(30), Points<2>{{0, 0}, {1, 0}}, Points<2>{{0, 0}, {1, 1}, {1, 1}}})
    EXPECT_FALSE(PointRaster::of(points, [](Index) { return 1; }));
}

}  // namespace
}  // namespace simplex_splines
