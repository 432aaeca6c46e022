#pragma once

// Turns measured gradients, slopes along one direction and dips into rows of the least-squares problem. A dip
// says that the slope is 0 along its plane, and leaves the slope across that plane open.

#include "Fitting/FitInput.h"
#include "Fitting/System/Observations.h"
#include "Geometry/Frame.h"

namespace simplex_splines {

/// A row for each value and each slope of `points`, which must have their sources in the input, and then rows
/// for the input's dips.
template <int Dim>
Observations<Dim> withSlopeRows(const Observations<Dim>& points, const FitInput<Dim>& input,
                                const Frame<Dim>& frame);

}  // namespace simplex_splines
