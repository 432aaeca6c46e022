#pragma once

#include "Splines/DmsSpline.h"
#include "Splines/SplineModel.h"

namespace simplex_splines {

/// The spline of a model with the DMS basis, for which derivatives have proven bounds; else null.
template <int Dim>
const DmsSpline<Dim>* dmsSplineOf(const DomainModel<Dim>& model) {
  const auto* spline = dynamic_cast<const SplineModel<Dim>*>(&model);
  return spline == nullptr ? nullptr : dynamic_cast<const DmsSpline<Dim>*>(&spline->spline());
}

}  // namespace simplex_splines
