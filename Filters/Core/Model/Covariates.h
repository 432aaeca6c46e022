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
  /// Of the terms for this departure from the means.
  [[nodiscard]] double errorOf(const Eigen::VectorXd& departure, int component) const;
  /// The variance that the coefficients' errors add where the covariates lie beyond the measured ranges, or
  /// in a combination that few measurements have. Otherwise the spline makes up for most of such an error,
  /// and the error map has the rest.
  [[nodiscard]] double varianceOfExtrapolation(const Eigen::VectorXd& covariates, int component) const;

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
  /// For each component, the error of the terms that few measurements exceed.
  Eigen::RowVectorXd usualErrors;
};

}  // namespace simplex_splines
