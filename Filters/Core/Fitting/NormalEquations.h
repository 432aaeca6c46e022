#pragma once

#include "Fitting/Assembly.h"
#include "Fitting/Observations.h"
#include "Splines/BasisRows.h"

namespace simplex_splines {

/// B'WB and B'Wf for the design matrix B, weights W and values f.
struct NormalEquations {
  SparseMatrix matrix;
  Eigen::MatrixXd rightSides;
};

/// Rows of the design matrix, kept cell by cell for the few points that cross validation holds out.
using KeptRows = std::vector<std::pair<Index, CellRows>>;

/// Over the points listed for each cell. The design matrix is only held if `kept` is given.
template <int Dim>
NormalEquations normalEquations(const BasisRows<Dim>& basis, Index coefficientCount,
                                const Observations<Dim>& data, const Groups<>& pointsIn, KeptRows* kept,
                                const Progress& progress = {});

}  // namespace simplex_splines
