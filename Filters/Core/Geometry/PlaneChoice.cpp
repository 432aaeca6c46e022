#include "Geometry/PlaneChoice.h"

namespace simplex_splines {
namespace {

constexpr double degreesPerRadian = 180 / M_PI;
/// The centre is a multiple of this many degrees, so that subtracting it from a longitude is exact.
constexpr double centreStep = 1.0 / 64;
/// One point, or this share of the points, may be strays that the plane need not suit. Set by judgement.
constexpr double strayShare = 0.01;
/// Sums of whole numbers do not depend on their order. So many steps to the unit resolve a few metres.
constexpr double directionSteps = 1 << 24;

Point<3> directionOf(double longitude, double latitude) {
  const double parallel = std::cos(latitude / degreesPerRadian);
  return {parallel * std::cos(longitude / degreesPerRadian),
          parallel * std::sin(longitude / degreesPerRadian), std::sin(latitude / degreesPerRadian)};
}

/// The least whole number of degrees that the angle stays within, for all points but the strays.
template <class Angle>
double boundOfAngle(const Points<3>& points, const Angle& angleOf, Ranks& ranks) {
  constexpr int widest = 720;
  std::vector<std::int64_t> counts(widest + 1);
  for (const Point<3>& p : points) {
    if (p.head<2>().allFinite())
      ++counts[static_cast<size_t>(std::clamp<double>(std::ceil(angleOf(p)), 0, widest))];
  }
  counts = ranks.reduced(std::move(counts), std::plus<>());
  const auto total = static_cast<double>(std::accumulate(counts.begin(), counts.end(), std::int64_t{0}));
  int bound = widest;
  for (double beyond = 0; bound > 0; --bound) {
    beyond += static_cast<double>(counts[bound]);
    if (beyond > std::max(1.0, strayShare * total)) break;
  }
  return bound;
}

}  // namespace

PlaneChoice choosePlane(const Points<3>& degrees, EqualAreaPlane::Definition ellipsoid, Ranks& ranks) {
  std::vector<std::int64_t> sum(3);
  for (const Point<3>& p : degrees) {
    if (!p.head<2>().allFinite()) continue;
    const Point<3> direction = directionOf(p.x(), p.y());
    for (int axis = 0; axis < 3; ++axis) sum[axis] += std::llround(direction[axis] * directionSteps);
  }
  sum = ranks.reduced(std::move(sum), std::plus<>());
  const Point<3> mean(static_cast<double>(sum[0]), static_cast<double>(sum[1]), static_cast<double>(sum[2]));
  const auto rounded = [](double radians) {
    return centreStep * std::round(radians * degreesPerRadian / centreStep);
  };
  double longitude = rounded(std::atan2(mean.y(), mean.x()));
  const double latitude = rounded(std::atan2(mean.z(), mean.head<2>().norm()));

  const Point<3> centre = directionOf(longitude, latitude);
  const auto arc = [&](const Point<3>& p) {
    return std::acos(std::clamp(centre.dot(directionOf(p.x(), p.y())), -1.0, 1.0)) * degreesPerRadian;
  };
  const double reach = boundOfAngle(degrees, arc, ranks);
  if (reach > 90) return {std::nullopt, reach};

  // Results get the user's longitudes, from -180 or from 0, and count on past 180 where the data cross the
  // date line.
  const auto eastOf = [&](double meridian) {
    return boundOfAngle(
               degrees, [&](const Point<3>& p) { return p.x() - meridian; }, ranks) > 0;
  };
  const auto turn = [&](const Point<3>& p) { return std::abs(std::remainder(p.x() - longitude, 360)); };
  const bool surroundsPole = boundOfAngle(degrees, turn, ranks) > 90;
  if (!surroundsPole && longitude < 0 && eastOf(longitude + 180)) longitude += 360;
  ellipsoid.longitude = longitude;
  ellipsoid.latitude = latitude;
  ellipsoid.middleLongitude = !surroundsPole ? longitude : eastOf(180) ? 180 : 0;
  return {EqualAreaPlane(ellipsoid), reach};
}

}  // namespace simplex_splines
