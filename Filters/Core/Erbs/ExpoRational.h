#pragma once

// The expo-rational B-spline (ERBS) of Dalmo et al. (2014), section 2.2, equation (2), on the unit interval.
// It is a smooth step: it rises from 0 at t = 0 to 1 at t = 1, and all its derivatives vanish at both ends.

#include <array>

namespace simplex_splines {

/// Returns the value and the first two derivatives, to better than 1e-12. Outside [0, 1] the function is
/// constant.
std::array<double, 3> expoRational(double t);

}  // namespace simplex_splines
