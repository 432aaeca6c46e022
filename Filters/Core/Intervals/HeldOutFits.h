#pragma once

#include "Fitting/SplineFit.h"
#include "Intervals/Band.h"

namespace simplex_splines {

/// The measurements that a fit has used, with what that fit and fits without each fold of them make of each.
template <int Dim>
struct HeldOutFits {
  /// The fit must have kept its rows.
  HeldOutFits(const FitInput<Dim>& input, const FitResult<Dim>& fit, const Progress& progress);

  [[nodiscard]] Index count() const { return countOf(sources); }

  std::vector<Index> sources;  ///< their places in the input
  Points<Dim> points;          ///< in model coordinates
  RowMatrix design;
  std::vector<std::uint8_t> foldOf;
  Eigen::MatrixXd residuals;                   ///< measured less fitted
  std::vector<Eigen::MatrixXd> foldResiduals;  ///< the same for the fit without each fold
  Eigen::MatrixXd unseenResiduals;             ///< each from the fit that did not see it
};

}  // namespace simplex_splines
