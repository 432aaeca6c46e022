#pragma once

#include "Fitting/Assembly.h"
#include "Fitting/Observations.h"
#include "Splines/Basis.h"

namespace simplex_splines {

/// B'WB and B'Wf for the design matrix B, weights W and values f.
struct NormalEquations {
  SparseMatrix matrix;
  Eigen::MatrixXd rightSides;

  void sumOver(Ranks& ranks);
};

/// Rows of the design matrix, kept cell by cell for the few points that cross validation holds out.
using KeptRows = std::vector<std::pair<Index, CellRows>>;

/// Over the rows listed for each cell. A cell's slack adds to the variance of its rows, which is one over
/// their weight. The design matrix is only held if `kept` is given.
template <int Dim>
NormalEquations normalEquations(const Basis<Dim>& basis, Index coefficientCount,
                                const Observations<Dim>& data, const Groups<>& rowsIn,
                                const std::vector<double>& slack, KeptRows* kept,
                                const Progress& progress = {});

}  // namespace simplex_splines
