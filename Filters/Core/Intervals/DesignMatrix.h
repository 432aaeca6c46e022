#pragma once

#include "Intervals/CoveringProgram.h"
#include "Splines/SplineModel.h"

namespace simplex_splines {

using Entries = std::vector<Eigen::Triplet<double, Index>>;

inline RowMatrix matrixOf(Index rows, Index columns, const Entries& entries) {
  RowMatrix matrix(rows, columns);
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

/// The design matrix at points of the domain, in model coordinates.
template <int Dim>
RowMatrix designMatrix(const SplineModel<Dim>& model, const Points<Dim>& points,
                       const Progress& progress = {});

}  // namespace simplex_splines
