#pragma once

// Fits an interval simplex spline: a least-squares fit with a lower and an upper spline that enclose the
// measurements and their uncertainties (Zhou 1995, sections 5.4 and 5.5). The bounds are the fit's
// coefficients minus and plus non-negative offsets. The basis is non-negative, so lower <= fit <= upper holds
// everywhere.

#include "Fitting/SplineFit.h"

namespace simplex_splines {

struct IntervalOptions {
  /// The half-width of each input point's value. There must be one for every point.
  std::vector<double> uncertainties;
  /// The half-widths along x, y and z of the box around each point, in the user's coordinates.
  std::array<double, 3> positionUncertainty{};
  /// Half-widths of their own for the leading points. The points beyond this list get `positionUncertainty`.
  Points<3> positionUncertainties;
  /// The share of the points to enclose, from 0.5 to 1. Those predicted worst when held out are the outliers.
  double coverage = 1;
};

/// The bounds enclose every measurement except the outliers. They have the least volume that their space
/// allows (see BandFitter.h), and are then cut off at the options' limits.
template <int Dim>
FitResult<Dim> fitIntervalSpline(FitInput<Dim> input, FitOptions options, IntervalOptions intervals,
                                 const Progress& progress = {});

}  // namespace simplex_splines
