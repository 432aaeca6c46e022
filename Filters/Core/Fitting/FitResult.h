#pragma once

// What a fit returns: the model, its errors, and all that was chosen on the way. Lengths are in scaled data
// units, which are the user's coordinates times the axis scale.

#include "Fitting/System/FitProblem.h"
#include "Fitting/System/Validation.h"
#include "Splines/SplineModel.h"

namespace simplex_splines {

/// What became of the points of all ranks.
struct PointCounts {
  Index used = 0;  ///< outliers included
  Index outside = 0;
  Index onFaults = 0;
  Index outliers = 0;
};

/// What an interval fit adds.
struct BandReport {
  double heldOutCoverage = 0;  ///< the share of held-out points that lie within the bounds
  double meanWidth = 0;
  Index freeCoefficients = 0;  ///< of each bound
};

/// The rows of a fit with detail, and their residuals when it is repeated without each fold. A matrix has a
/// column for each component.
template <int Dim>
struct RefittedRows {
  std::vector<Index> sources;  ///< the index of each row in the input
  Points<Dim> points;          ///< in model coordinates
  Eigen::MatrixXd residuals;   ///< measured minus fitted
  std::vector<std::uint8_t> foldOf = {};
  std::vector<Eigen::MatrixXd> foldResiduals = {};  ///< for each fold, those of the fit without it
};

template <int Dim>
struct FitResult {
  std::shared_ptr<const SplineModel<Dim>> model;
  std::vector<double> cellErrors;  ///< the RMS residual in each cell of the spline's mesh; NaN without points
  std::vector<Index> cellPointCounts;
  PointCounts points;
  std::optional<Flags> isOutlier;  ///< for each input point, if any were looked for
  double rootMeanSquareError = 0;
  double maximumError = 0;
  Validation validation;
  Smoothing smoothing;
  Point<Dim> axisScale;
  std::optional<double> radius;  ///< of an alpha shape
  std::optional<double> cellSize;
  std::optional<double> tolerance;
  bool toleranceMet = true;
  std::optional<BandReport> band;
  std::vector<std::string> warnings;
  // If the options ask to keep the rows: the second where detail was fitted, and otherwise the first.
  std::shared_ptr<const FitProblem<Dim>> problem;
  std::shared_ptr<const RefittedRows<Dim>> refitted;
};

}  // namespace simplex_splines
