#include "Formats/Drillholes/HolePath.h"

#include <algorithm>
#include <cmath>

namespace simplex_splines {
namespace {

/// The most that a hole turns along one segment of its trace. The chord then strays from the arc by at most
/// 0.22% of its own length, which no view shows.
constexpr double turnOfTraceSegment = radiansPerDegree;

double sineOverAngle(double angle) { return angle == 0 ? 1 : std::sin(angle) / angle; }

/// The chord from the upper station to the point that lies `length` along the arc. It points where the hole
/// does halfway to that point. In this form nothing cancels as the arc becomes straight.
Eigen::Vector3d chordOfArc(const HoleStation& upper, const HoleStation& lower, double length) {
  const double dogleg = doglegBetween(upper, lower);
  const double halfway = length / (lower.depth - upper.depth) / 2;
  const auto weight = [&](double share) { return share * sineOverAngle(share * dogleg); };
  const Eigen::Vector3d direction = weight(1 - halfway) * upper.direction + weight(halfway) * lower.direction;
  return length * sineOverAngle(halfway * dogleg) * direction.normalized();
}

}  // namespace

Eigen::Vector3d holeDirection(double azimuth, double plunge) {
  // The cosine of 90 degrees is not 0 in floating point, and would tilt a vertical hole.
  const double level = std::abs(plunge) == 90 ? 0 : std::cos(plunge * radiansPerDegree);
  return {level * std::sin(azimuth * radiansPerDegree), level * std::cos(azimuth * radiansPerDegree),
          -std::sin(plunge * radiansPerDegree)};
}

double doglegBetween(const HoleStation& upper, const HoleStation& lower) {
  return 2 *
         std::atan2((upper.direction - lower.direction).norm(), (upper.direction + lower.direction).norm());
}

HolePath::HolePath(std::vector<HoleStation> stations) : stations_(std::move(stations)) {
  if (stations_.empty()) stations_.emplace_back();
  if (stations_[0].depth > 0) stations_.insert(stations_.begin(), {0, stations_[0].direction});
  offsets_.emplace_back(Eigen::Vector3d::Zero());
  for (size_t i = 1; i < stations_.size(); ++i) {
    const double length = stations_[i].depth - stations_[i - 1].depth;
    const Eigen::Vector3d offset = offsets_.back() + chordOfArc(stations_[i - 1], stations_[i], length);
    offsets_.push_back(offset);
  }
}

Eigen::Vector3d HolePath::offsetAt(double depth) const {
  const auto isAbove = [&](const HoleStation& station) { return station.depth <= depth; };
  const size_t upper =
      std::partition_point(stations_.begin(), stations_.end(), isAbove) - stations_.begin() - 1;
  const double length = depth - stations_[upper].depth;
  if (upper + 1 == stations_.size()) return offsets_[upper] + length * stations_[upper].direction;
  return offsets_[upper] + chordOfArc(stations_[upper], stations_[upper + 1], length);
}

std::vector<double> HolePath::traceDepths(double end) const {
  std::vector<double> depths{0};
  for (size_t i = 1; i < stations_.size(); ++i) {
    const HoleStation& upper = stations_[i - 1];
    const HoleStation& lower = stations_[i];
    const int steps = 1 + static_cast<int>(doglegBetween(upper, lower) / turnOfTraceSegment);
    for (int step = steps - 1; step >= 0; --step) {
      const double depth = lower.depth - (lower.depth - upper.depth) * step / steps;
      if (depth > depths.back() && depth < end) depths.push_back(depth);
    }
  }
  if (end > 0) depths.push_back(end);
  return depths;
}

}  // namespace simplex_splines
