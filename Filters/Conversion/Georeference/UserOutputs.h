#pragma once

// Takes what a filter has made in an equal-area plane back to longitude and latitude.

#include <vtkUnstructuredGrid.h>

#include "Geometry/EqualAreaPlane.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// Moves the points, turns the gradients and normals that the filter has computed, and binds a model to the
/// grid anew. All ranks call it together.
void returnToDegrees(vtkUnstructuredGrid& grid, const EqualAreaPlane& plane, Ranks& ranks);

/// Turns derivatives along the plane's axes into those by longitude and latitude, for `count` components at
/// one place. A gradient has 3 numbers and a Hessian 9; `hessians` may be null.
void turnDerivativesToDegrees(const EqualAreaPlane::Derivatives& map, int count, double* gradients,
                              double* hessians);

}  // namespace simplex_splines
