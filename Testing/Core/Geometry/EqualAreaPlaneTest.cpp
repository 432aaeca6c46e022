#include <gtest/gtest.h>

#include "Geometry/PlaneChoice.h"

namespace simplex_splines {
namespace {

EqualAreaPlane planeOnWgs84(double longitude, double latitude) {
  return EqualAreaPlane({longitude, latitude, 6378137, 1 / 298.257223563, longitude});
}

/// The metres are those of PROJ 9.1 with +proj=laea +ellps=WGS84.
TEST(EqualAreaPlane, AgreesWithProj) {
  for (const auto& [centre, degrees, metres] : std::vector<std::array<Point<2>, 3>>{
           {{{-100, 40}, {-110, 30}, {-965914.616238862, -1056842.30019297}}},
           {{{0, -90}, {135, -80}, {788713.30372997, -788713.30372997}}},
           {{{180, 70}, {-175, 72.5}, {167732.734290422, 285820.477426098}}}}) {
    const EqualAreaPlane plane = planeOnWgs84(centre.x(), centre.y());
    EXPECT_LT(((plane.toPlane(degrees) - plane.toPlane(centre)) * plane.metresPerUnit() - metres).norm(),
              1e-5);
  }
}

TEST(EqualAreaPlane, TheWayBackIsExactAlsoAtAPole) {
  for (const double latitude : {-90.0, -33.0, 0.0, 70.0, 89.99}) {
    const EqualAreaPlane plane = planeOnWgs84(179, latitude);
    const Point<2> centre = plane.toPlane({179, latitude});
    for (const double distance : {0.0, 1e-7, 1e-3, 0.01, 1.0, 80.0}) {
      for (int turn = 0; turn < 7; ++turn) {
        const Point<2> place = centre + distance * Point<2>(std::sin(turn), std::cos(turn));
        EXPECT_LT((plane.toPlane(plane.toDegrees(place)) - place).norm(), 4e-13)
            << latitude << " " << distance;
      }
    }
  }
}

TEST(EqualAreaPlane, LongitudesKeepTheUsersRange) {
  const auto middleFor = [](double west, double east, double latitude) {
    Points<3> points;
    for (int i = 0; i < 40; ++i)
      points.emplace_back(west > east ? std::remainder(west + i * (east + 360 - west) / 39, 360)
                                      : west + i * (east - west) / 39,
                          latitude, 0);
    return choosePlane(points, {}, Ranks::alone()).plane.value().definition().middleLongitude;
  };
  EXPECT_EQ(middleFor(-125, -121, 48), -123);
  EXPECT_EQ(middleFor(235, 239, 48), 237);
  EXPECT_EQ(middleFor(177, -173, 0), 182);
  EXPECT_EQ(middleFor(-180, 171, 85), 0);
  EXPECT_EQ(middleFor(0, 351, -85), 180);
}

}  // namespace
}  // namespace simplex_splines
