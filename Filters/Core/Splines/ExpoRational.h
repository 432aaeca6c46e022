#pragma once

#include <array>

namespace simplex_splines {

/// The expo-rational B-spline of Dalmo et al. (2) with its first two derivatives, to better than 1e-12. It
/// rises from 0 at t = 0 to 1 at t = 1, and all its derivatives vanish at both.
std::array<double, 3> expoRational(double t);

}  // namespace simplex_splines
