#pragma once

#include "Splines/HierarchicalSpace.h"

namespace simplex_splines {

/// 3, 5 or 9 squares along the longer side, by the number of points, and a narrow margin around them.
Quadtree firstGrid(const Points<2>& points);

struct RefinedSpace {
  std::shared_ptr<const HierarchicalSpace> space;
  bool isCutShort = false;  ///< by the ceiling on the coefficients
};

/// Adds the finer B-splines that are centred on the marked leaves, or halves every leaf if `isGlobal` or if
/// they cover over half of the grid. Under the ceiling the earlier leaves of the list come first.
RefinedSpace refineLeaves(const HierarchicalSpace& space, std::vector<Index> marked, bool isGlobal,
                          Index ceiling);

/// Greiner and Hormann's rule for interpolation: splits until no 4 x 4 knots enclose more than 7 points.
Quadtree thinnedOut(const Quadtree& tree, const Points<2>& points, const Progress& progress);

}  // namespace simplex_splines
