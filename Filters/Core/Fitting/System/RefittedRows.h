#pragma once

// The rows of a fit, and their residuals when it is repeated without each fold.

#include <optional>
#include "Fitting/System/GapFolds.h"
#include "Geometry/Mesh.h"

namespace simplex_splines {

/// Two folds of a large set hold enough rows, and each costs a fit. Set by judgement.
constexpr int gapFoldsOfLargeSet = 2;

/// A matrix has a column for each component.
template <int Dim>
struct RefittedRows {
  std::vector<Index> sources;  ///< the index of each row in the input
  Points<Dim> points;          ///< in model coordinates
  Eigen::MatrixXd residuals;   ///< measured minus fitted; empty if the base alone gives them
  std::vector<std::uint8_t> foldOf = {};
  std::vector<Eigen::MatrixXd> foldResiduals = {};  ///< for each fold, those of the fit without it
  std::optional<GapFolds<Dim>> gaps = {};
  int gapFoldCount = gapFoldsOfLargeSet;  ///< of those in use
  /// Each row from the fit without its gap fold, if that is in use.
  Eigen::MatrixXd gapResiduals = {};
};

}  // namespace simplex_splines
