#pragma once

// Chooses the equal-area plane for points in longitude and latitude. The choice does not depend on their
// order or on how the ranks share them, and a stray point hardly moves it.

#include <optional>

#include "Geometry/EqualAreaPlane.h"
#include "Support/Ranks.h"

namespace simplex_splines {

struct PlaneChoice {
  std::optional<EqualAreaPlane> plane;  ///< none if the points need more than a hemisphere
  double reach = 0;  ///< the angle in degrees around the centre that holds nearly all points
};

/// Points that are not finite are passed over. Only the ellipsoid of `ellipsoid` counts.
PlaneChoice choosePlane(const Points<3>& degrees, EqualAreaPlane::Definition ellipsoid, Ranks& ranks);

}  // namespace simplex_splines
