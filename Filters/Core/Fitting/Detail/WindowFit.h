#pragma once

// Finds the coefficients of one tile, by conjugate gradients on the normal equations of its window. The pull
// to zero keeps those well conditioned, so they need no multigrid.

#include "Fitting/Detail/LocalVariances.h"
#include "Linear/ConjugateGradients.h"

namespace simplex_splines {

/// Stopping three times earlier changes the error on the world's relief by less than 0.1%.
constexpr Convergence windowConvergence{/*residualShare=*/3e-3, /*mostIterations=*/300};

/// The factor of the precision matrix that gives z the variance 1.
double precisionScale(int dimension, double tension);

/// A coefficient for each node of a window that no barrier cuts.
template <int Dim>
Eigen::ArrayXd fitWindow(const Window<Dim>& window, const LatticeBasis<Dim>& basis,
                         const LocalVariances& variances, double tension);

}  // namespace simplex_splines
