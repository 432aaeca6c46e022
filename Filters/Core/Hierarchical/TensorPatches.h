#pragma once

#include "Splines/HierarchicalModel.h"

namespace simplex_splines {

/// A bicubic tensor product B-spline surface in the user's coordinates.
struct TensorPatch {
  std::array<std::vector<double>, 2> knots;  ///< along u and v, clamped; the domain's bounds are at 0 and 1
  Points<3> controlPoints;                   ///< u runs fastest
};

/// The surface of a position, or the graph of a value of one component, exactly: as one patch with every knot
/// line drawn right across. Refuses other models, and more control points than CAD programs can be asked to
/// read.
TensorPatch wholePatch(const HierarchicalModel& model);

/// The same surface as rectangles of leaves of one level, which together cover the domain.
std::vector<TensorPatch> levelPatches(const HierarchicalModel& model);

/// A connected part of a domain, in the parameters of the patches: its outer ring, and then those of its
/// holes.
using TrimRings = std::vector<Points<2>>;
std::vector<TrimRings> trimRingsOf(const Domain<2>& domain);

}  // namespace simplex_splines
