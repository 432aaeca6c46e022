#pragma once

// Tells from the ranges of x and y whether they can be longitude and latitude.

#include "Geometry/Simplex.h"

namespace simplex_splines {

/// Longitudes that are known to be such may count on past 360, as those of ocean atlases do to keep the
/// Atlantic whole.
constexpr double greatestStatedLongitude = 540;

inline bool fitsGlobe(const Box<2>& bounds, double greatestLongitude = 360) {
  return Box<2>(Point<2>(-360, -90), Point<2>(greatestLongitude, 90)).contains(bounds);
}

}  // namespace simplex_splines
