#pragma once

// Cross-validation residuals for an interval fit. The measurements are divided into folds, and the fit is
// repeated with the same mesh and penalty without each fold. The residuals show how far off the fit is at
// points that it has not seen, which decides the outliers and the width of the band.

#include "Fitting/SplineFit.h"
#include "Intervals/Band.h"

namespace simplex_splines {

/// Each vector has an entry, and each matrix a row, for each measured value that the fit has used.
template <int Dim>
struct HeldOutFits {
  /// The fit must have been made with `FitOptions::keepsRows`. `limits` are those that it keeps.
  HeldOutFits(const FitInput<Dim>& input, const FitResult<Dim>& fit, std::array<double, 2> limits,
              const Progress& progress);

  [[nodiscard]] Index count() const { return countOf(sources); }

  std::vector<Index> sources;  ///< the index of each measurement in the input
  Points<Dim> points;          ///< in model coordinates
  RowMatrix design;
  std::vector<std::uint8_t> foldOf;
  Eigen::MatrixXd residuals;                   ///< measured minus fitted, with a column for each component
  std::vector<Eigen::MatrixXd> foldResiduals;  ///< for each fold, the residuals of the fit without it
  Eigen::MatrixXd unseenResiduals;             ///< each row from the fit that left that measurement out

  std::optional<GapFolds<Dim>> gaps;
  int gapFoldCount = gapFoldsOfLargeSet;  ///< of those in use
  Eigen::MatrixXd gapResiduals;  ///< each row from the fit that left its gap fold out, if that is in use

 private:
  /// For a model without detail.
  void refitBase(const FitInput<Dim>& input, const FitResult<Dim>& fit, const Progress& progress);
};

}  // namespace simplex_splines
