#pragma once

// The normal equations B'WB c = B'Wf of a least-squares fit (Zhou, equation 4.2), for the design matrix B,
// weights W and values f. They are summed cell by cell, so the design matrix is never held whole.

#include "Fitting/System/Observations.h"
#include "Linear/Assembly.h"
#include "Splines/Basis.h"

namespace simplex_splines {

struct NormalEquations {
  SparseMatrix matrix;         ///< B'WB
  Eigen::MatrixXd rightSides;  ///< B'Wf, with a column for each component

  void sumOver(Ranks& ranks);
};

/// Rows of the design matrix, kept cell by cell for the few points that cross validation holds out.
using KeptRows = std::vector<std::pair<Index, CellRows>>;

/// Sums over the rows listed for each cell. The variance of a row is one over its weight, plus the added
/// variance of its cell. If `kept` is given, it receives the rows of the design matrix.
template <int Dim>
NormalEquations normalEquations(const Basis<Dim>& basis, Index coefficientCount,
                                const Observations<Dim>& data, const Groups<>& rowsIn,
                                const std::vector<double>& addedVariances, KeptRows* kept,
                                const Progress& progress = {});

}  // namespace simplex_splines
