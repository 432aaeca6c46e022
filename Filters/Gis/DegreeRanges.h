#pragma once

// Tells from the ranges of x and y whether they can be, or are likely to be, longitude and latitude.

#include "Geometry/Simplex.h"

namespace simplex_splines {

/// Longitudes that are known to be such may count on past 360, as those of ocean atlases do to keep the
/// Atlantic whole.
constexpr double greatestStatedLongitude = 540;

inline bool fitsGlobe(const Box<2>& bounds, double greatestLongitude = 360) {
  return Box<2>(Point<2>(-360, -90), Point<2>(greatestLongitude, 90)).contains(bounds);
}

/// A site's own grid has its origin at or near the site, which a survey in degrees seldom has.
inline bool isNearOrigin(const Box<2>& bounds) {
  return bounds.exteriorDistance(Point<2>::Zero()) < bounds.diagonal().norm() / 2;
}

}  // namespace simplex_splines
