#pragma once

// Reads the interval table, which has a row for each stretch of a hole that was assayed or logged, and checks
// that the stretches are sound.

#include "Formats/Drillholes/Assays.h"
#include "Formats/Drillholes/Collars.h"

namespace simplex_splines {

struct DrillInterval {
  size_t hole = 0;
  double from = 0;
  double to = 0;
  double length = 0;  ///< what was sampled, which in a composite may be less than from `from` to `to`
};

/// The intervals are ordered by hole and then by depth, and the columns have an entry for each.
struct DrillIntervals {
  std::vector<DrillInterval> intervals;
  Assays assays;
  std::string fromName, toName;  ///< the same for samples at points
};

/// Refuses a table that leaves no interval.
DrillIntervals readIntervals(DrillTable& table, const DrillOptions& options, const Collars& collars);

}  // namespace simplex_splines
