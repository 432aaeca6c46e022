#pragma once

// Linear regression whose errors are a random field: generalised least squares, as in kriging with an
// external drift. Ordinary least squares would credit a regressor with any part of the field that happens to
// look like it, and would report far too small an error.
//
// The rows are made independent by Vecchia's approximation. They are put in a random order, and each is
// replaced by its error when it is kriged from those before it.

#include "Statistics/Survey.h"

namespace simplex_splines {

struct RegressionOptions {
  bool mayScaleZ = false;
  bool isRobust = false;  ///< rows with large residuals get less weight
};

struct Regression {
  Eigen::MatrixXd coefficients;              ///< a row for each regressor, and a column for each component
  std::vector<Eigen::MatrixXd> covariances;  ///< of each component's coefficients
};

/// The regressors must be independent, about 1 in size, and fewer than the rows. The random field is
/// estimated from what they leave.
template <int Dim>
Regression regressOnField(const Survey<Dim>& survey, const Eigen::MatrixXd& regressors,
                          const RegressionOptions& options, const Progress& progress);

}  // namespace simplex_splines
