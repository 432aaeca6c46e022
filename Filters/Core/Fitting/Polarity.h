#pragma once

// A dip with polarity also says on which side the value is higher. That is an inequality, which a linear fit
// cannot take. So the fit is first made without it. Where the slope along a normal then has the wrong sign or
// nearly vanishes, it is set to the typical slope, and the fit is repeated (an active-set method).

#include <functional>
#include "Fitting/FitInput.h"
#include "Fitting/FitResult.h"

namespace simplex_splines {

template <int Dim>
using FitOfInput = std::function<FitResult<Dim>(FitInput<Dim>, const Progress&)>;

/// Also measures by how much the fit misses the dips.
template <int Dim>
FitResult<Dim> fitWithDips(FitInput<Dim> input, const FitOfInput<Dim>& fit, const Progress& progress);

}  // namespace simplex_splines
