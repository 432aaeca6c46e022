#pragma once

// Judges what points in space sample: a terrain, a wall, the skin of a body, or a volume. The filters guess
// their dimension from it, and warn where the points speak against the guess.

#include <Eigen/Geometry>

#include "Geometry/Simplex.h"

namespace simplex_splines {

enum class CloudShape {
  Sheet,            ///< z is constant or a function of x and y, as on a terrain
  SheetWithStrays,  ///< most points lie on such a sheet and the others off it, as ground and trees do
  Wall,             ///< a sheet over a steep plane, such as a cliff or one vertical section
  Skin,             ///< a surface that is a sheet over no plane, such as that of a closed body
  Volume,           ///< anything else, such as casts or boreholes
};

CloudShape shapeOf(const Points<3>& points);

/// Whether the points lie along one line, which may be curved, as the samples of a single borehole do.
bool formsLine(const Points<3>& points);

/// The rigid motion that takes the least-squares plane of the points to the xy plane. The side of that plane
/// which faces up stays up.
Eigen::Isometry3d ontoBestFittingPlane(const Points<3>& points);

}  // namespace simplex_splines
