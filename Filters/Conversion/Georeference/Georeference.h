#pragma once

// Where on the earth the data of a filter's run lie. A filter works in the coordinates of its first input,
// or, if those are degrees, in an equal-area plane. docs/reference/coordinate-systems.md gives the rules.

#include <vector>

#include "Geometry/EqualAreaPlane.h"
#include "Gis/CoordinateSystem.h"

namespace simplex_splines {

struct Georeference {
  /// A position at which the filter works, in the coordinates of its outputs.
  [[nodiscard]] Point<3> forUser(Point<3> position) const {
    if (plane) position.head<2>() = plane->toDegrees(position.head<2>());
    return position;
  }

  /// Such a position for a message, with enough digits to find it among map coordinates.
  [[nodiscard]] std::string placeText(const Point<3>& position, int dimension) const;

  std::vector<CoordinateSystem> ofInputs;  ///< by port
  CoordinateSystem system;                 ///< of the outputs
  std::optional<EqualAreaPlane> plane;     ///< set by a filter that works in it
};

}  // namespace simplex_splines
