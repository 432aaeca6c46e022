#pragma once

// Finds the isolated points that lie far from all others, as a receiver without a fix or a slip of the finger
// makes them. One of them would decide the extent of the survey, and with it the scale of the axes, the
// domain and the mesh. docs/reference/alpha-shape-domain.md gives the rule under "Stray points".

#include "Geometry/Mesh.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// The axes along which points are judged. z is one only if it is a coordinate and not a measured height.
enum class StrayAxes { Plan, Height };

/// A flag for each of this rank's points.
Flags findStrayPoints(const Points<3>& points, StrayAxes axes, Ranks& ranks = Ranks::alone());

}  // namespace simplex_splines
