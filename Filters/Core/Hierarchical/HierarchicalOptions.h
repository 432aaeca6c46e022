#pragma once

// The settings of a hierarchical B-spline fit. docs/reference/hierarchical-bspline-fit.md describes the
// filter properties that they come from. The default tolerance and smoothing weight follow Greiner and
// Hormann (1997), section 8.

#include <optional>

#include "Fitting/FitDomain.h"
#include "Hierarchical/Springs.h"

namespace simplex_splines {

struct HierarchicalOptions {
  /// Whether the spline must pass through the points, not only within the tolerance of them.
  bool interpolates = false;
  /// Whether bending is measured on the surface of the previous round, not over the parameter plane.
  bool isDataDependent = true;
  /// Whether refinement splits every square, not only those around points that miss the tolerance.
  bool refinesGlobally = false;
  /// The largest error allowed, in the user's units. The default is 0.1% of the diagonal of the values'
  /// bounding box.
  std::optional<double> tolerance;
  /// The smoothing weight of the first round. Each round divides it by ten.
  double firstPenalty = 0.05;
  Index maximumCoefficients = 250'000;

  // These apply only to a mesh in space (fitPatch).
  Springs springs = Springs::Real;
  bool correctsParameters = true;

  // These apply only to values over x and y (fitGraph), except that the holes of a mesh can be filled too.
  DomainChoice domain;
  std::optional<std::array<double, 3>> axisScale;  ///< chosen automatically if empty
};

}  // namespace simplex_splines
