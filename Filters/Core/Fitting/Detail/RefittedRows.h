#pragma once

// The rows of a fit with detail, and their residuals when it is repeated without each fold.

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// A matrix has a column for each component.
template <int Dim>
struct RefittedRows {
  std::vector<Index> sources;  ///< the index of each row in the input
  Points<Dim> points;          ///< in model coordinates
  Eigen::MatrixXd residuals;   ///< measured minus fitted
  std::vector<std::uint8_t> foldOf = {};
  std::vector<Eigen::MatrixXd> foldResiduals = {};  ///< for each fold, those of the fit without it
};

}  // namespace simplex_splines
