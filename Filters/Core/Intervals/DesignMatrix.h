#pragma once

// Builds a spline's design matrix, which has a row for each point and a column for each basis function, and
// holds the values of the basis. Its rows are the constraints of an interval fit.

#include "Intervals/CoveringProgram.h"
#include "Splines/SplineModel.h"

namespace simplex_splines {

using Entries = std::vector<Eigen::Triplet<double, Index>>;

inline RowMatrix matrixOf(Index rows, Index columns, const Entries& entries) {
  RowMatrix matrix(rows, columns);
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

/// The points must lie in the domain, and be in model coordinates.
template <int Dim>
RowMatrix designMatrix(const SplineModel<Dim>& model, const Points<Dim>& points,
                       const Progress& progress = {});

}  // namespace simplex_splines
