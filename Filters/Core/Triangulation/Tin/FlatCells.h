#pragma once

// Cuts close to earlier cuts can put two vertices so near each other that rounding flattens the cells between
// them, or turns them over. Merging the two removes those cells. If all others then have a positive volume,
// they still fill the domain without overlap.

#include "Triangulation/Tin/TinNodes.h"

namespace simplex_splines {

/// Merges the ends of each flat cell's shortest edge, if that is within `reach`. No site is given up.
void mergeAtFlatCells(const TinNodes<3>& nodes, double reach, TinDraft<3>& draft);

/// The middle of a cell that has no positive volume, if there is one. Both are in the user's coordinates.
std::optional<Point<3>> placeOfFlatCell(const TinNodes<3>& nodes, const TinDraft<3>& draft);

}  // namespace simplex_splines
