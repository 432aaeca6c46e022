#include "Geometry/EqualAreaPlane.h"

#include "Support/Error.h"

namespace simplex_splines {
namespace {

constexpr double radiansPerDegree = M_PI / 180;
/// Both coordinates of the centre. `Frame` takes the rounding of coordinates to grow with their size, and
/// this makes that cover the rounding of a longitude.
constexpr double falseOrigin = 1000;
/// The earth's is 0.003. Up to this, the search for a latitude gains a digit a step.
constexpr double greatestFlattening = 0.05;

/// atanh(e t) / e, which tends to t on a sphere.
double scaledAtanh(double eccentricity, double t) {
  return eccentricity > 0 ? std::atanh(eccentricity * t) / eccentricity : t;
}

}  // namespace

EqualAreaPlane::EqualAreaPlane(const Definition& definition) : definition_(definition) {
  const auto [longitude, latitude, radius, flattening, middle] = definition;
  if (!(std::abs(longitude) <= 360 && std::abs(latitude) <= 90 && std::abs(middle) <= 360 && radius > 0 &&
        std::isfinite(radius) && flattening >= 0 && flattening <= greatestFlattening))
    refuse("The ellipsoid or the centre of the projection is out of range.");
  eccentricity_ = std::sqrt(flattening * (2 - flattening));
  const double squared = eccentricity_ * eccentricity_;
  zoneToPole_ = 1 + (1 - squared) * scaledAtanh(eccentricity_, 1);
  const double radiusOfSphere = std::sqrt(zoneToPole_ / 2);
  metresPerUnit_ = radius * radiusOfSphere * radiansPerDegree;
  const double angle = latitude * radiansPerDegree;
  centre_ = authalicOf(angle);
  const double radiusOfParallel = std::cos(angle) / std::sqrt(1 - squared * std::pow(std::sin(angle), 2));
  stretch_ = radiusOfParallel / (radiusOfSphere * centre_[0]);
}

Point<2> EqualAreaPlane::authalicOf(double latitudeInRadians) const {
  const double sine = std::abs(std::sin(latitudeInRadians));
  const double cosine = std::cos(latitudeInRadians);
  const double squared = eccentricity_ * eccentricity_;
  const double shrink = 1 - squared * sine * sine;
  const double zone = (1 - squared) * (sine / shrink + scaledAtanh(eccentricity_, sine));
  // The cap between here and the pole is found by itself, since the difference of two zones would lose its
  // digits.
  const double drop = cosine * cosine / (1 + sine);
  const double cap = drop * (1 + squared * sine) / shrink +
                     (1 - squared) * scaledAtanh(eccentricity_, drop / (1 - squared * sine));
  return Point<2>(std::copysign(std::sqrt(cap * (zoneToPole_ + zone)), cosine),
                  std::copysign(zone, latitudeInRadians)) /
         zoneToPole_;
}

Point<2> EqualAreaPlane::project(const Point<2>& degrees) const {
  const Point<2> own = authalicOf(degrees.y() * radiansPerDegree);
  const double turn = std::remainder(degrees.x() - definition_.longitude, 360) * radiansPerDegree;
  const double outward = own[0] * std::cos(turn);
  // The point on the unit sphere, seen from above the centre.
  const double east = own[0] * std::sin(turn);
  const double north = centre_[0] * own[1] - centre_[1] * outward;
  const double up = centre_[1] * own[1] + centre_[0] * outward;
  const double chord = std::sqrt(east * east + north * north + (1 - up) * (1 - up));
  const double across = std::hypot(east, north);
  // The antipode is the whole rim of the map.
  const Point<2> offset =
      across > 0 ? Point<2>(Point<2>(east, north) * (chord / across)) : Point<2>(chord, 0);
  return Point<2>(offset.x() * stretch_, offset.y() / stretch_) / radiansPerDegree +
         Point<2>::Constant(falseOrigin);
}

Point<2> EqualAreaPlane::toPlane(const Point<2>& degrees) const {
  if (!(std::abs(degrees.y()) <= 90 && std::isfinite(degrees.x()))) return Point<2>::Constant(notANumber);
  // A pole is one place, whatever its longitude.
  return project(std::abs(degrees.y()) == 90 ? Point<2>(definition_.longitude, degrees.y()) : degrees);
}

Point<2> EqualAreaPlane::toDegrees(const Point<2>& place) const {
  const Point<2> scaled = (place - Point<2>::Constant(falseOrigin)) * radiansPerDegree;
  const Point<2> offset(scaled.x() / stretch_, scaled.y() * stretch_);
  const double squaredChord = std::min(offset.squaredNorm(), 4.0);
  const Point<2> across = offset * std::sqrt(1 - squaredChord / 4);
  const double up = 1 - squaredChord / 2;
  const double outward = centre_[0] * up - centre_[1] * across.y();
  const double wanted =
      std::atan2(centre_[1] * up + centre_[0] * across.y(), std::hypot(across.x(), outward));

  double latitude = wanted;
  constexpr int mostSteps = 20;
  for (int step = 0; step < mostSteps; ++step) {
    const Point<2> own = authalicOf(latitude);
    const double miss = wanted - std::atan2(own[1], own[0]);
    latitude += miss;
    if (!(std::abs(miss) > 1e-15)) break;
  }
  const double longitude = definition_.longitude + std::atan2(across.x(), outward) / radiansPerDegree;
  const double middle = definition_.middleLongitude;
  return {longitude - 360 * std::nearbyint((longitude - middle) / 360),
          std::clamp(latitude / radiansPerDegree, -90.0, 90.0)};
}

EqualAreaPlane::Derivatives EqualAreaPlane::derivativesAt(const Point<2>& degrees) const {
  // With this step in degrees, central differences lose about 1e-8 to truncation and less to rounding.
  constexpr double step = 1.0 / 128;
  const auto at = [&](int east, int north) { return project(degrees + step * Point<2>(east, north)); };
  const Point<2> here = at(0, 0);
  const std::array<Point<2>, 4> around{at(1, 0), at(-1, 0), at(0, 1), at(0, -1)};
  const Point<2> alongParallel = around[0] - 2 * here + around[1];
  const Point<2> alongMeridian = around[2] - 2 * here + around[3];
  const Point<2> mixed = (at(1, 1) - 2 * here + at(-1, -1) - alongParallel - alongMeridian) / 2;
  Derivatives result;
  result.jacobian << (around[0] - around[1]) / (2 * step), (around[2] - around[3]) / (2 * step);
  for (int axis = 0; axis < 2; ++axis) {
    result.hessians[axis] << alongParallel[axis], mixed[axis], mixed[axis], alongMeridian[axis];
    result.hessians[axis] /= step * step;
  }
  return result;
}

double EqualAreaPlane::arcFromCentre(const Point<2>& place) {
  const double chord = (place - Point<2>::Constant(falseOrigin)).norm() * radiansPerDegree;
  return 2 * std::asin(std::min(1.0, chord / 2)) / radiansPerDegree;
}

}  // namespace simplex_splines
