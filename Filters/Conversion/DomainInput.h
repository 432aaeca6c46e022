#pragma once

#include <vtkDataSet.h>

#include "Fitting/SplineFit.h"

namespace simplex_splines {

/// Sets the fit's domain from cells, or in 2D from closed outlines, of which every second one inwards is a
/// hole.
void readDomain(vtkDataSet& data, FitInput<2>& input);
void readDomain(vtkDataSet& data, FitInput<3>& input);

}  // namespace simplex_splines
