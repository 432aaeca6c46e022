#pragma once

// Finds the points that coincide up to rounding, so that they can be merged into one.

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// For each point, the lowest index among the points at its position. Points are at one position if they
/// differ by at most `tolerance` along every axis. Chains of such differences also join points, so the
/// tolerance should be far below the spacing of the points.
template <int Dim>
std::vector<Index> firstAtPosition(const Points<Dim>& points, double tolerance);

}  // namespace simplex_splines
