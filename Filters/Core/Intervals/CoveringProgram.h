#pragma once

// Solves the linear programme that gives the bounds of an interval fit. It is that of Zhou (1995), equations
// (5.23) to (5.30), except that the unknowns are non-negative offsets from the fit. With free coefficients,
// the programme is unbounded where data are sparse, and the two bounds can cross.

#include "Linear/Assembly.h"

namespace simplex_splines {

using RowMatrix = Eigen::SparseMatrix<double, Eigen::RowMajor, Index>;

/// Minimises costs . x subject to rows * x >= demands and x >= 0. Each row is non-negative and sums to 1, and
/// the costs are positive. Demands are met to 1e-9 of the largest.
///
/// Few rows bind, so it starts from the most demanding and adds those that turn out violated. Each round is
/// solved by Mehrotra's interior-point method, whose linear systems have the sparsity of the fit's own.
Eigen::VectorXd solveCovering(const RowMatrix& rows, const Eigen::VectorXd& demands,
                              const Eigen::VectorXd& costs, const Progress& progress = {});

}  // namespace simplex_splines
