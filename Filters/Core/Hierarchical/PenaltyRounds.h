#pragma once

// The iteration of Greiner and Hormann (1997), sections 3 and 7.2. Each round solves a penalised fit,
// corrects the parameters and refines the grid. The next round takes the result as its reference surface, and
// a tenth of the smoothing weight. Once every point is within the tolerance, an interpolant (section 7.1) is
// computed if the options ask for one.

#include "Fitting/System/Observations.h"
#include "Hierarchical/HierarchicalOptions.h"
#include "Hierarchical/HierarchicalSpace.h"

namespace simplex_splines {

struct RoundsResult {
  HierarchicalSpline spline;
  Points<2> parameters;  ///< of each point, after parameter correction
  int rounds = 0;
  double penalty = 0;           ///< the smoothing weight of the last round; 0 for an interpolant
  bool reachedCeiling = false;  ///< whether `maximumCoefficients` stopped the refinement
};

/// The points and the values must be scaled to span about one unit, and the tolerance with them. With a disk,
/// the values are the positions of its vertices and the points are their parameters. If `disk` is null, the
/// values are those of a function at the points, which must be distinct.
RoundsResult fitInRounds(Observations<2> data, const Disk* disk, double tolerance,
                         const HierarchicalOptions& options, const Progress& progress);

/// The error up to which an interpolant counts as exact, for values that span one unit.
constexpr double interpolationTolerance = 1e-11;

}  // namespace simplex_splines
