#pragma once

#include <iomanip>

#include "Geometry/Simplex.h"
#include "Support/Error.h"

namespace simplex_splines {

/// A position for a message, with enough digits to find it among map coordinates.
inline std::string placeText(const Point<3>& p, int dimension) {
  constexpr int digits = 9;
  const std::string plan = joinText(std::setprecision(digits), "(", p.x(), ", ", p.y());
  return joinText(plan, dimension == 3 ? joinText(std::setprecision(digits), ", ", p.z()) : "", ")");
}

}  // namespace simplex_splines
