#pragma once

// Finds where segments in the plane cross each other.

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// A place for each pair of segments that pass through each other. Segments that touch, or overlap by no more
/// than single precision could have moved them, do not count.
Points<2> crossingsOf(const Points<2>& points, const std::vector<Facet<2>>& segments);

}  // namespace simplex_splines
