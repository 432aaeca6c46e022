#pragma once

#include <cmath>
#include "Support/Error.h"

namespace simplex_splines {

/// Products of a few such numbers stay finite.
constexpr double largestNumber = 1e100;

/// For a matrix. NaN passes, as it stands for a missing number.
template <class Numbers>
void requireModest(const Numbers& numbers, const char* what) {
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
