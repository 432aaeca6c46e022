#pragma once

// A line that was drawn on a map has z = 0 for want of a height. So has a shoreline, and means it. The points
// around the line tell which it is.

#include "Conversion/FilterRun.h"
#include "Triangulation/Tin/Tin.h"

namespace simplex_splines {

/// Takes the values off each line that is at 0 throughout, among points that are far from 0, so that it is
/// draped. Warns of these, and of such lines with no points near enough to tell. The last column of the
/// values is judged, which is z where the TIN has one.
void drapeLinesWithoutHeights(TinConstraints<2>& lines, const TinInput<2>& ground, const char* port,
                              const char* property, FilterRun& run);

}  // namespace simplex_splines
