#pragma once

// Builds a 3D TIN whose tetrahedra conform to constraint surfaces, and to a boundary of any shape.

#include "Triangulation/Tin/Tin.h"

namespace simplex_splines {

constexpr const char* boundaryHoldsNoPoints =
    "The Boundary input holds none of the points. Is it in the same coordinates?";

/// The surfaces are cut off where they leave the boundary, or without one the convex hull of the points.
Tin<3> buildConformingTin(const TinInput<3>& input, const TinOptions& options, const Point<3>& axisScale,
                          const Progress& progress);

}  // namespace simplex_splines
