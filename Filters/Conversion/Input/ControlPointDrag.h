#pragma once

// Turns a drag in the 3D view into new coefficients, for the editing by control points of Auerbach et al.
// (1991), section 1.1. The start of the drag picks a control point, and the way to its end is the change.
// docs/reference/edit-spline.md gives the rules.

#include "Conversion/FilterRun.h"
#include "Splines/SplineModel.h"

namespace simplex_splines {

struct ControlPointDrag {
  Point<3> from;  ///< both ends are in the coordinates of the outputs
  Point<3> to;
  double radius = 0;  ///< control points within this distance of the picked one follow it in part
  double scale = 0;   ///< the change of value for a unit of the drag; 0 for automatic
  int component = 0;  ///< the one that changes, unless the value is a position
};

/// Changes the coefficients, which belong to the model's space, and returns the number of the picked control
/// point. A drag that ends where it starts changes nothing, and gives noIndex.
template <int Dim>
Index applyDrag(const ControlPointDrag& drag, const SplineModel<Dim>& model, Eigen::MatrixXd& coefficients,
                FilterRun& run);

}  // namespace simplex_splines
