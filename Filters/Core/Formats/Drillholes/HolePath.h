#pragma once

// Desurveying finds the course of a drill hole from its directions at some depths, the stations. The method
// of minimum curvature joins two stations by the circular arc that has their directions at its ends and their
// difference in depth as its length. Above the first station and below the last the hole is straight.

#include <Eigen/Core>
#include <vector>

namespace simplex_splines {

constexpr double radiansPerDegree = 3.14159265358979323846 / 180;

struct HoleStation {
  double depth = 0;                                       ///< along the hole, from the collar
  Eigen::Vector3d direction = -Eigen::Vector3d::UnitZ();  ///< of unit length: east, north and up
};

/// The azimuth runs clockwise from north, and the plunge is positive downwards. Both are in degrees.
Eigen::Vector3d holeDirection(double azimuth, double plunge);

/// The angle between the directions at two stations, in radians.
double doglegBetween(const HoleStation& upper, const HoleStation& lower);

class HolePath {
 public:
  /// The depths must rise from 0 or more, and neighbours must not point in opposite directions. A hole
  /// without stations is vertical.
  explicit HolePath(std::vector<HoleStation> stations);

  /// From the collar to the point at this depth, which must not be negative.
  [[nodiscard]] Eigen::Vector3d offsetAt(double depth) const;

  /// The depths, from 0 to `end`, of the vertices of a polyline that follows the hole closely.
  [[nodiscard]] std::vector<double> traceDepths(double end) const;

 private:
  std::vector<HoleStation> stations_;  ///< the first is at the collar
  std::vector<Eigen::Vector3d> offsets_;
};

}  // namespace simplex_splines
