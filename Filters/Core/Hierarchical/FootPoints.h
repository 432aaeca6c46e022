#pragma once

#include "Fitting/Observations.h"
#include "Splines/HierarchicalSpace.h"

namespace simplex_splines {

/// Hoschek's parameter correction: for each position, the parameters within `allowed` of the nearest point of
/// the surface, sought from its present ones.
Points<2> footPoints(const HierarchicalSpline& surface, const Observations<2>& data, const Box<2>& allowed);

}  // namespace simplex_splines
