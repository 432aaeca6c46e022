#pragma once

#include "Fitting/SplineFit.h"

namespace simplex_splines {

struct IntervalOptions {
  std::vector<double> uncertainties;  ///< the half-width of each input point's value
  std::array<double, 3> positionUncertainty{};
  double coverage = 1;
};

/// The fit, with a lower and an upper spline of least volume that enclose every measurement but the outliers.
template <int Dim>
FitResult<Dim> fitIntervalSpline(FitInput<Dim> input, FitOptions options, IntervalOptions intervals,
                                 const Progress& progress = {});

}  // namespace simplex_splines
