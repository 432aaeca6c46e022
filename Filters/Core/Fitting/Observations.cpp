#include "Fitting/Observations.h"

#include <Eigen/LU>

namespace simplex_splines {

template <int Dim>
Trend<Dim>::Trend(const Observations<Dim>& data) : mean_(Eigen::RowVectorXd::Zero(data.values.cols())) {
  // Measuring from the first value keeps a constant field exact.
  for (Index i = 0; i < data.count(); ++i) {
    centre_ += data.weights[i] / data.count() * data.points[i];
    mean_ += data.weights[i] / data.count() * (data.values.row(i) - data.values.row(0));
  }
  mean_ += data.values.row(0);
  Eigen::Matrix<double, Dim, Dim> spread = Eigen::Matrix<double, Dim, Dim>::Zero();
  slopes_.setZero(Dim, data.values.cols());
  for (Index i = 0; i < data.count(); ++i) {
    const Point<Dim> offset = data.points[i] - centre_;
    spread += data.weights[i] * offset * offset.transpose();
    for (Eigen::Index c = 0; c < mean_.size(); ++c)
      slopes_.col(c) += data.weights[i] * (data.values(i, c) - mean_[c]) * offset;
  }
  // Extreme weights can leave a direction all but unmeasured.
  spread.diagonal() *= 1 + 1e-15;
  const Eigen::Matrix<double, Dim, Dim> inverse = spread.inverse();
  slopes_ = inverse.lazyProduct(slopes_).eval();
  if (!slopes_.allFinite()) slopes_.setZero();
}

template <int Dim>
Eigen::MatrixXd Trend<Dim>::at(const Points<Dim>& points) const {
  Eigen::MatrixXd values(countOf(points), mean_.size());
  for (Eigen::Index c = 0; c < mean_.size(); ++c) {
    for (Index i = 0; i < countOf(points); ++i)
      values(i, c) = mean_[c] + slopes_.col(c).dot(points[i] - centre_);
  }
  return values;
}

template class Trend<2>;
template class Trend<3>;

}  // namespace simplex_splines
