#pragma once

// Converts a hierarchical B-spline, without approximation, to the ordinary tensor product B-spline surfaces
// that CAD formats hold. The model must be a position in space, or a value of one component, whose graph is
// then the surface. Other models are refused.

#include "Hierarchical/HierarchicalModel.h"

namespace simplex_splines {

/// A bicubic tensor product B-spline surface in the user's coordinates.
struct TensorPatch {
  /// The clamped knot vectors along u and v, scaled so that the domain's bounding box runs from 0 to 1.
  std::array<std::vector<double>, 2> knots;
  Points<3> controlPoints;  ///< u runs fastest
};

/// The surface as one patch, in which every knot line of the hierarchy is extended across the whole grid.
/// Refuses a patch of more than 2 million control points, which is too many for CAD programs.
TensorPatch wholePatch(const HierarchicalModel& model);

/// The surface as several patches that together cover the domain. Each is a rectangle of leaves of one level.
std::vector<TensorPatch> levelPatches(const HierarchicalModel& model);

/// The boundary of one connected part of a domain, in the parameters of the patches. The outer ring comes
/// first, and then those of the holes.
using TrimRings = std::vector<Points<2>>;
std::vector<TrimRings> trimRingsOf(const Domain<2>& domain);

}  // namespace simplex_splines
