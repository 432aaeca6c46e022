#include "Fitting/System/Trend.h"
#include <Eigen/LU>

namespace simplex_splines {

template <int Dim>
Trend<Dim>::Trend(const Observations<Dim>& data) : mean_(Eigen::RowVectorXd::Zero(data.values.cols())) {
  Index first = noIndex;
  double total = 0;
  for (Index i = 0; i < data.count(); ++i) {
    if (!data.isValue(i)) continue;
    if (first == noIndex) first = i;
    total += data.weights[i];
    centre_ += data.weights[i] * data.points[i];
    // Summing differences from the first value keeps the mean of a constant field exact.
    mean_ += data.weights[i] * (data.values.row(i) - data.values.row(first));
  }
  if (first != noIndex) {
    centre_ /= total;
    mean_ = mean_ / total + data.values.row(first);
  }
  Eigen::Matrix<double, Dim, Dim> moments = Eigen::Matrix<double, Dim, Dim>::Zero();
  slopes_.setZero(Dim, data.values.cols());
  for (Index i = 0; i < data.count(); ++i) {
    const Point<Dim> regressor = data.isValue(i) ? Point<Dim>(data.points[i] - centre_) : data.directions[i];
    moments += data.residualWeightOf(i) * regressor * regressor.transpose();
    for (Eigen::Index c = 0; c < mean_.size(); ++c)
      slopes_.col(c) +=
          data.residualWeightOf(i) * (data.values(i, c) - (data.isValue(i) ? mean_[c] : 0)) * regressor;
  }
  // Extreme weights can leave a direction all but unmeasured. A ridge of a few roundings keeps it invertible.
  constexpr double ridge = 1e-15;
  moments.diagonal() *= 1 + ridge;
  const Eigen::Matrix<double, Dim, Dim> inverse = moments.inverse();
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

template <int Dim>
void Trend<Dim>::subtractFrom(Observations<Dim>& data) const {
  for (Eigen::Index c = 0; c < mean_.size(); ++c) {
    for (Index i = 0; i < data.count(); ++i) {
      data.values(i, c) -= data.isValue(i) ? mean_[c] + slopes_.col(c).dot(data.points[i] - centre_)
                                           : slopes_.col(c).dot(data.directions[i]);
    }
  }
}

template <int Dim>
void Trend<Dim>::scaleZ(double factor) {
  centre_[Dim - 1] *= factor;
  slopes_.row(Dim - 1) /= factor;
}

template class Trend<2>;
template class Trend<3>;

}  // namespace simplex_splines
