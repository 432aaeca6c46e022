#pragma once

#include "Fitting/FitProblem.h"
#include "Splines/SplineModel.h"

namespace simplex_splines {

/// Measurements in the user's coordinates: this rank's points, and the whole of the rest. Positions are
/// finite, and weights positive.
template <int Dim>
struct FitInput {
  Points<Dim> points;
  Eigen::MatrixXd values;       ///< a row for each point; NaN only beside a gradient
  Eigen::MatrixXd gradients;    ///< optional: Dim columns for each component, NaN where not measured
  std::vector<double> weights;  ///< empty if all are equal
  Quantity quantity;
  std::optional<Mesh<Dim>> domain;  ///< overrides the options' shape; points outside it are left out
  std::optional<Mesh<Dim>>
      domainCells;                 ///< the same region in the user's own cells, which can be the fixed mesh
  BreakLines breaks;               ///< only in 2D
  bool isDomainAutomatic = false;  ///< whether the domain comes from an earlier fit to these points
};

/// What became of the points of all ranks.
struct PointCounts {
  Index used = 0;  ///< outliers included
  Index outside = 0;
  Index onFaults = 0;
  Index outliers = 0;
};

/// What an interval fit adds.
struct BandReport {
  double shareOfUnseen = 0;
  double meanWidth = 0;
  Index freeCoefficients = 0;  ///< of each bound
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
  std::optional<double>
      radius;  ///< of an alpha shape; like the cell size and the range, in scaled data units
  std::optional<double> cellSize;
  std::optional<double> tolerance;
  bool toleranceMet = true;
  std::optional<BandReport> band;
  std::vector<std::string> warnings;
  std::shared_ptr<const FitProblem<Dim>> problem;  ///< if the options ask to keep the rows
};

template <int Dim>
FitResult<Dim> fitSpline(FitInput<Dim> input, const FitOptions& options, const Progress& progress = {},
                         Ranks& ranks = Ranks::alone());

}  // namespace simplex_splines
