#pragma once

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// For each point, the first that differs from it by no more than rounding, `tolerance`, along every axis.
template <int Dim>
std::vector<Index> firstAtPosition(const Points<Dim>& points, double tolerance);

}  // namespace simplex_splines
