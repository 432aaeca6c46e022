#pragma once

// Sums small dense matrices into a large sparse one, as finite elements do. The normal equations and the
// smoothing penalty are both assembled this way.

#include <Eigen/SparseCore>
#include <vector>

#include "Support/Parallel.h"

namespace simplex_splines {

/// A symmetric matrix, of which only the lower triangle is stored.
using SparseMatrix = Eigen::SparseMatrix<double, Eigen::ColMajor, Index>;

/// A dense symmetric matrix over a few coefficients.
struct Element {
  std::vector<Index> coefficients;
  Eigen::MatrixXd matrix;

  void mirrorLowerTriangle() { matrix.triangularView<Eigen::StrictlyUpper>() = matrix.transpose(); }
};

/// The sum of the elements 0 to count - 1, which are made on several threads and never all held at once.
/// Each entry is summed in the same order for any number of threads.
SparseMatrix assemble(Index size, Index count, const std::function<void(Index, Element&)>& make,
                      const Progress& progress = {});

}  // namespace simplex_splines
