#pragma once

// Finds the linear terms of a fit with covariates. They are estimated together with a plane and a random
// field, which stands for the spline. So every way of fitting the spline can then work on what they leave.

#include "Fitting/FitSetup.h"

namespace simplex_splines {

/// The problem's values end with a column for each covariate. Those are removed, and the terms are subtracted
/// from the others. Refuses a covariate that is constant or collinear. There must be no slopes and no limits.
template <int Dim>
CovariateTerms removeCovariates(FitSetup<Dim>& setup, const std::vector<std::string>& names,
                                const Progress& progress);

/// The same subtraction for any such table.
void subtractCovariates(const CovariateTerms& terms, Eigen::MatrixXd& values);

}  // namespace simplex_splines
