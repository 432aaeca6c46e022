#pragma once

// Estimates, across one window, how much of the residuals is noise and how much is a field that the level can
// follow. This makes the detail strong in rough ground, and zero where the residuals are only noise or where
// the rows are too sparse for the level.

#include "Fitting/Detail/LevelPrior.h"
#include "Fitting/Detail/Tiling.h"

namespace simplex_splines {

/// A level has full strength where there are so many bins for each cell, and fades out towards half as many.
/// Set by judgement: a single straight track reaches it, and points a few cells apart do not.
template <int Dim>
constexpr double fullBinDensity = Dim == 2 ? 0.16 : 0.06;

struct LocalVariances {
  Eigen::ArrayXd amplitudes;  ///< for each node of the window
  Eigen::ArrayXd precisions;  ///< for each bin, 1 over the variance of its misfit
};

template <int Dim>
LocalVariances localVariancesOf(const Window<Dim>& window, const LatticeBasis<Dim>& basis,
                                const LevelPrior& prior);

}  // namespace simplex_splines
