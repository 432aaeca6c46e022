#pragma once

#include "Fitting/Observations.h"
#include "Hierarchical/HierarchicalOptions.h"
#include "Splines/HierarchicalSpace.h"

namespace simplex_splines {

struct RoundsResult {
  HierarchicalSpline spline;
  Points<2> parameters;
  int rounds = 0;
  double penalty = 0;  ///< of the last round; 0 for an interpolant
  bool reachedCeiling = false;
};

/// Greiner and Hormann's iteration: solve, correct the parameters, refine, take the result as the new
/// reference and lower the penalty, until every point lies within the tolerance; then interpolate, if asked.
/// Points and values must span about one unit. With a disk the values are its positions, and without one they
/// form a graph over distinct points.
RoundsResult fitInRounds(Observations<2> data, const Disk* disk, double tolerance,
                         const HierarchicalOptions& options, const Progress& progress);

/// The error up to which an interpolant counts as exact, for values that span one unit.
constexpr double interpolationTolerance = 1e-11;

}  // namespace simplex_splines
