#pragma once

// Checks on the user's numbers that several filters share. Each throws an InputError that names the problem.

#include <cmath>
#include "Support/Error.h"

namespace simplex_splines {

/// The largest magnitude accepted as input. It is small enough that products of a few such numbers stay
/// finite.
constexpr double largestNumber = 1e100;

/// Refuses an Eigen matrix that has an entry of magnitude above largestNumber. NaN passes, because it stands
/// for a missing number. `what` is the noun for an entry in the message, such as "value".
template <class Numbers>
void requireWithinMagnitudeLimit(const Numbers& numbers, const char* what) {
  for (const double number : numbers.reshaped()) {
    if (std::abs(number) > largestNumber)
      refuse("A ", what, " is as large as ", std::abs(number),
             "; the limit is 1e100. Is that a no-data marker?");
  }
}

inline void checkTolerance(double tolerance) {
  if (!(tolerance >= 0 && std::isfinite(tolerance)))
    refuse("Tolerance is ", tolerance, "; it must be positive, or 0 for automatic.");
}

inline void checkResolution(int resolution) {
  if (resolution < 1) refuse("Resolution is ", resolution, "; it must be at least 1.");
}

}  // namespace simplex_splines
