#include "Fitting/Observations.h"
#include <Eigen/LU>
#include "Support/Selection.h"

namespace simplex_splines {

template <int Dim>
void Observations<Dim>::normaliseWeights(Ranks& ranks) {
  Eigen::Map<Eigen::ArrayXd> all(weights.data(), count());
  all = (all / ranks.maximum(count() > 0 ? all.maxCoeff() : 0.0)).max(1e-300);
  const std::vector<double> sums =
      ranks.reduced<double>({all.sum(), static_cast<double>(count())}, std::plus<>());
  all /= sums[0] / sums[1];
}

template <int Dim>
void Observations<Dim>::remove(const Flags& isRemoved) {
  if (positionOf(isRemoved, 1) == count()) return;
  const std::vector<Index> kept = rowsNotFlagged(isRemoved);
  keepRows(kept, points);
  keepRows(kept, weights);
  keepRows(kept, axes);
  keepRows(kept, sources);
  values = values(kept, Eigen::all).eval();
}

template <int Dim>
Observations<Dim> Observations<Dim>::joined(const std::vector<Index>& rows, Ranks& ranks) const {
  Observations all{ranks.joined(points, rows), {}, ranks.joined(weights, rows)};
  all.axes = ranks.joined(axes, axes.empty() ? std::vector<Index>() : rows);
  all.slopeLength = slopeLength;
  const Eigen::MatrixXd own = values(rows, Eigen::all).transpose();
  const std::vector<double> numbers = ranks.joined(std::vector<double>(own.data(), own.data() + own.size()));
  all.values = Eigen::Map<const Eigen::MatrixXd>(numbers.data(), values.cols(), all.count()).transpose();
  return all;
}

template <int Dim>
Trend<Dim>::Trend(const Observations<Dim>& data) : mean_(Eigen::RowVectorXd::Zero(data.values.cols())) {
  Index first = noIndex;
  double total = 0;
  for (Index i = 0; i < data.count(); ++i) {
    if (!data.isValue(i)) continue;
    if (first == noIndex) first = i;
    total += data.weights[i];
    // Measuring from the first value keeps a constant field exact.
    centre_ += data.weights[i] * data.points[i];
    mean_ += data.weights[i] * (data.values.row(i) - data.values.row(first));
  }
  if (first != noIndex) {
    centre_ /= total;
    mean_ = mean_ / total + data.values.row(first);
  }
  Eigen::Matrix<double, Dim, Dim> spread = Eigen::Matrix<double, Dim, Dim>::Zero();
  slopes_.setZero(Dim, data.values.cols());
  for (Index i = 0; i < data.count(); ++i) {
    const Point<Dim> lever =
        data.isValue(i) ? Point<Dim>(data.points[i] - centre_) : Point<Dim>::Unit(data.axisOf(i));
    spread += data.strengthOf(i) * lever * lever.transpose();
    for (Eigen::Index c = 0; c < mean_.size(); ++c)
      slopes_.col(c) += data.strengthOf(i) * (data.values(i, c) - (data.isValue(i) ? mean_[c] : 0)) * lever;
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

template <int Dim>
void Trend<Dim>::subtractFrom(Observations<Dim>& data) const {
  for (Eigen::Index c = 0; c < mean_.size(); ++c) {
    for (Index i = 0; i < data.count(); ++i) {
      data.values(i, c) -= data.isValue(i) ? mean_[c] + slopes_.col(c).dot(data.points[i] - centre_)
                                           : slopes_(data.axisOf(i), c);
    }
  }
}

template <int Dim>
void Trend<Dim>::stretch(double factor) {
  centre_[Dim - 1] *= factor;
  slopes_.row(Dim - 1) /= factor;
}

template struct Observations<2>;
template struct Observations<3>;
template class Trend<2>;
template class Trend<3>;

}  // namespace simplex_splines
