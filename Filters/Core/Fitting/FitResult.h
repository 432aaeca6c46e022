#pragma once

// What a fit returns: the model, its errors, and all that was chosen on the way. Lengths are in scaled data
// units, which are the user's coordinates times the axis scale.

#include "Fitting/LoneValues.h"
#include "Fitting/System/FitProblem.h"
#include "Fitting/System/LocalPenaltyScale.h"
#include "Fitting/System/RefittedRows.h"
#include "Fitting/System/Validation.h"
#include "Fitting/UnmeasuredParts.h"
#include "Splines/SplineModel.h"
#include "Triangulation/AlphaShapes/Holes.h"

namespace simplex_splines {

/// What became of the points of all ranks.
struct PointCounts {
  Index used = 0;  ///< outliers included
  Index outside = 0;
  Index onFaults = 0;
  Index outliers = 0;
  Index dipsLeftOut = 0;  ///< outside the domain, or on a fault
};

/// What an interval fit adds.
struct BandReport {
  double heldOutCoverage = 0;  ///< the share of held-out points that lie within the bounds
  double meanWidth = 0;
  Index freeCoefficients = 0;  ///< of each bound
};

/// How each input point is predicted when it is held out. A row is NaN for a point that took no part in the
/// fit.
struct HeldOutResiduals {
  Eigen::MatrixXd residuals;     ///< measured minus predicted, with a column for each component
  Eigen::MatrixXd standardised;  ///< over the standard error that was expected of them
};

template <int Dim>
struct FitEvidence;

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
  std::optional<Holes> holes;    ///< likewise
  bool isKriged = false;         ///< the spline follows a kriged surface, and not the smoothing reported
  int keptSign = 0;              ///< 1 or -1 if the values keep that sign
  std::optional<bool> hasParallelFolds;         ///< only for points on horizons
  std::vector<Box<1>> valueRanges;              ///< of the measurements that were fitted, for each component
  std::vector<LoneValue> loneValues;            ///< looked for unless Robust or Manual smoothing is on
  DroppedParts maskedBlocks;                    ///< the fault blocks without a value
  std::optional<double> faultShareWithoutJump;  ///< if the faults pass through the cells
  std::optional<double> dipError;               ///< the RMS angle in degrees by which the fit misses the dips
  std::optional<double> cellSize;
  std::optional<double> tolerance;
  bool toleranceMet = true;
  std::optional<BandReport> band;
  std::vector<std::string> warnings;
  // If the options ask to keep the rows: the last where detail was fitted, and otherwise the other two.
  LocalPenaltyScales<Dim> penaltyScales;
  std::shared_ptr<const FitProblem<Dim>> problem;
  std::shared_ptr<const RefittedRows<Dim>> refitted;
  /// If the options ask for it, and there are points enough.
  std::shared_ptr<const FitEvidence<Dim>> evidence;
  std::optional<HeldOutResiduals> heldOut;  ///< once the errors are assessed
};

}  // namespace simplex_splines
