#pragma once

// Hoschek's parameter correction, as used by Greiner and Hormann (1997), section 4. The fit measures each
// error at the point's parameters, which overstates the point's distance from the surface. Moving the
// parameters to the nearest point of the surface, the foot point, removes the difference.

#include "Fitting/System/Observations.h"
#include "Hierarchical/HierarchicalSpace.h"

namespace simplex_splines {

/// Returns improved parameters, within `allowed`, for the positions in `data.values`. It takes a few
/// Gauss-Newton steps from the present parameters in `data.points`, and never increases a distance. The
/// surface must have three components.
Points<2> footPoints(const HierarchicalSpline& surface, const Observations<2>& data, const Box<2>& allowed);

}  // namespace simplex_splines
