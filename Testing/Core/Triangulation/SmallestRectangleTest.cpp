#include <gtest/gtest.h>

#include "Reference/Samples.h"
#include "Support/Error.h"
#include "Triangulation/SmallestRectangle.h"

namespace simplex_splines {
namespace {

double areaAlong(const Point<2>& side, const Points<2>& points) {
  Box<2> box;
  for (const Point<2>& p : points) box.extend(Point<2>(side.dot(p), side.x() * p.y() - side.y() * p.x()));
  return box.volume();
}

TEST(SmallestRectangle, IsNoLargerThanAtAnyOtherAngle) {
  Random random(1);
  std::vector<Points<2>> clouds{{{0, 0}, {2, 0}, {2, 1}, {0, 1}, {1, 0}}, {}};
  for (int k = 0; k < 64; ++k) clouds[1].emplace_back(std::cos(k * M_PI / 32), std::sin(k * M_PI / 32));
  for (Index count = 3; count < 30; ++count) clouds.push_back(random.points<2>(count));
  for (const Points<2>& points : clouds) {
    const double area = areaAlong(sideOfSmallestRectangle(points), points);
    for (int degrees = 0; degrees < 90; ++degrees) {
      const double angle = degrees * M_PI / 180;
      EXPECT_LE(area, areaAlong({std::cos(angle), std::sin(angle)}, points) + 1e-12);
    }
  }
  EXPECT_THROW(sideOfSmallestRectangle({{0, 0}, {1, 1}, {2, 2}}), InputError);
}

}  // namespace
}  // namespace simplex_splines
