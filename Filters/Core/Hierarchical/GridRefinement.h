#pragma once

// Chooses the first grid of a hierarchical B-spline fit, and refines it locally or globally (Greiner and
// Hormann 1997, sections 5 and 8).

#include "Hierarchical/HierarchicalSpace.h"

namespace simplex_splines {

/// A grid over the points with a narrow margin. It has 3, 5 or 9 squares along its longer side, more for more
/// points, which gives the 6, 8 or 12 control points of the paper's section 8.
Quadtree firstGrid(const Points<2>& points);

struct RefinedSpace {
  std::shared_ptr<const HierarchicalSpace> space;
  bool isCutShort = false;  ///< whether the limit on coefficients prevented some of the refinement
};

/// Adds the B-splines of the next level that are centred on the marked leaves. Splits every leaf instead if
/// `isGlobal` is set, or if the marked leaves cover more than half of the grid.
///
/// The result has at most `ceiling` coefficients. To meet that, leaves are dropped from the end of `marked`,
/// so the most urgent should come first. With `isGlobal`, the space is refined wholly or not at all.
RefinedSpace refineLeaves(const HierarchicalSpace& space, std::vector<Index> marked, bool isGlobal,
                          Index ceiling);

/// Refines the tree so that interpolation is likely to be possible, by the heuristic of the paper's section
/// 5. It splits squares until the 4 x 4 knots around each square that holds a point enclose at most 7 points.
Quadtree refinedForInterpolation(const Quadtree& tree, const Points<2>& points, const Progress& progress);

}  // namespace simplex_splines
