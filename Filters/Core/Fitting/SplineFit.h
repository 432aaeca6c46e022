#pragma once

#include "Fitting/FitOptions.h"
#include "Splines/DmsModel.h"

namespace simplex_splines {

/// Measurements in the user's coordinates. All numbers are finite, and weights are positive.
template <int Dim>
struct FitInput {
  Points<Dim> points;
  Eigen::MatrixXd values;       ///< a row for each point
  std::vector<double> weights;  ///< empty if all are equal
  Quantity quantity;
  std::optional<Mesh<Dim>> domain;  ///< overrides the options' shape; points outside it are left out
  std::optional<Mesh<Dim>>
      domainCells;  ///< the same region in the user's own cells, which can be the fixed mesh
};

/// What an interval fit adds.
struct BandReport {
  Flags isOutlier;  ///< for each input point
  double shareOfUnseen = 0;
  double meanWidth = 0;
  Index freeCoefficients = 0;  ///< of each bound
};

template <int Dim>
struct FitResult {
  std::shared_ptr<const DmsModel<Dim>> model;
  std::vector<double> cellErrors;  ///< the RMS residual in each cell of the spline's mesh; NaN without points
  std::vector<Index> cellPointCounts;
  Index pointsUsed = 0;
  double rootMeanSquareError = 0;
  double maximumError = 0;
  Validation validation;
  Smoothing smoothing;
  Point<Dim> axisScale;
  std::optional<double> radius;  ///< of an alpha shape; like the cell size, in scaled data units
  std::optional<double> cellSize;
  std::optional<double> tolerance;
  bool toleranceMet = true;
  std::optional<BandReport> band;
  std::vector<std::string> warnings;
};

template <int Dim>
FitResult<Dim> fitSpline(FitInput<Dim> input, const FitOptions& options, const Progress& progress = {});

}  // namespace simplex_splines
