#pragma once

// The linear terms of a model with covariates. Its value is the spline plus, for each covariate, a
// coefficient times the covariate's departure from its mean. So the spline alone is the field at those means.

#include <Eigen/Core>
#include "Model/ModelRecord.h"

namespace simplex_splines {

struct CovariateTerms {
  [[nodiscard]] Index count() const { return countOf(names); }
  /// The names in quotes, for a message.
  [[nodiscard]] std::string listed() const;

  /// What the terms add to a component, for one value of each covariate.
  [[nodiscard]] double at(const Eigen::VectorXd& covariates, int component) const {
    return (covariates - means).dot(coefficients.col(component));
  }
  /// The variance that the coefficients' errors add where covariates lie beyond the measured ranges. Within
  /// them the spline makes up for most of such an error.
  [[nodiscard]] double varianceBeyondRanges(const Eigen::VectorXd& covariates, int component) const;

  /// Raises the record's format version, since an older release would leave the terms out.
  void write(ModelRecord& record) const;
  /// Gives no terms if the record has none.
  static CovariateTerms read(const ModelRecord& record);

  std::vector<std::string> names;
  // Over the measurements.
  Eigen::VectorXd means;
  Eigen::VectorXd lowest;
  Eigen::VectorXd highest;
  Eigen::MatrixXd coefficients;  ///< a row for each covariate, and a column for each component
  /// Of the coefficients: a square block of rows for each component.
  Eigen::MatrixXd covariances;
};

}  // namespace simplex_splines
