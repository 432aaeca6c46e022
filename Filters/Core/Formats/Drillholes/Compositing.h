#pragma once

// Compositing turns intervals of uneven length into samples of one length, so that a short assay does not
// count as much as a long one. Each hole is cut at the multiples of that length, counted from the collar. A
// composite gets the length-weighted mean of each assay, and of text and classes the one with the most
// length. A stretch without a value has no weight; it does not count as 0.

#include "Formats/Drillholes/DrillIntervals.h"

namespace simplex_splines {

constexpr double mostComposites = 5e6;

/// A composite runs from the first to the last sampled depth between two cuts. There is none where nothing
/// was sampled.
DrillIntervals composited(const DrillIntervals& source, const DrillOptions& options, DrillReport& report,
                          const Progress& progress);

}  // namespace simplex_splines
