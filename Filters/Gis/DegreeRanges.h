#pragma once

// Tells from the ranges of x and y whether they can be, or are likely to be, longitude and latitude.

#include <algorithm>
#include <cmath>

namespace simplex_splines {

struct PlanRange {
  double least;
  double greatest;
};

/// Longitudes that are known to be such may count on past 360, as those of ocean atlases do to keep the
/// Atlantic whole.
constexpr double greatestStatedLongitude = 540;

inline bool fitsGlobe(const PlanRange& x, const PlanRange& y, double greatestLongitude = 360) {
  return x.least >= -360 && x.greatest <= greatestLongitude && y.least >= -90 && y.greatest <= 90;
}

/// A site's own grid has its origin at or near the site, which a survey in degrees seldom has.
inline bool isNearOrigin(const PlanRange& x, const PlanRange& y) {
  const auto gapOf = [](const PlanRange& range) { return std::max({0.0, range.least, -range.greatest}); };
  return std::hypot(gapOf(x), gapOf(y)) < std::hypot(x.greatest - x.least, y.greatest - y.least) / 2;
}

}  // namespace simplex_splines
