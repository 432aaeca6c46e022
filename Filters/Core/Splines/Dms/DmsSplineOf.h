#pragma once

// Gives access to the DMS spline inside a model. Proven bounds on the derivatives exist only for that basis,
// so algorithms that rely on them ask here, and need another method for other models.

#include "Splines/Dms/DmsSpline.h"
#include "Splines/SplineModel.h"

namespace simplex_splines {

/// Returns null unless the model is a SplineModel with the DMS basis.
template <int Dim>
const DmsSpline<Dim>* dmsSplineOf(const DomainModel<Dim>& model) {
  const auto* spline = dynamic_cast<const SplineModel<Dim>*>(&model);
  return spline == nullptr ? nullptr : dynamic_cast<const DmsSpline<Dim>*>(&spline->spline());
}

}  // namespace simplex_splines
