#include "Reference/DenseKriging.h"

#include <Eigen/Cholesky>

namespace simplex_splines {

template <int Dim>
DenseKriging<Dim>::DenseKriging(Points<Dim> points, const RandomField& field, std::vector<double> weights)
    : points_(std::move(points)), field_(field), weights_(std::move(weights)) {
  weights_.resize(points_.size(), 1);
  Eigen::MatrixXd covariances = Eigen::MatrixXd::Zero(countOf(points_), countOf(points_));
  for (Index i = 0; i < countOf(points_); ++i) {
    for (Index j = 0; j <= i; ++j) covariances(i, j) = covariance(points_[i] - points_[j]);
    covariances(i, i) += field.noiseVariance / weights_[i];
  }
  factor_ = covariances.llt().matrixL();
}

template <int Dim>
double DenseKriging<Dim>::covariance(const Point<Dim>& offset) const {
  const double angle = field_.anisotropy.angle * M_PI / 180;
  const double along = std::cos(angle) * offset.x() + std::sin(angle) * offset.y();
  const double across = std::cos(angle) * offset.y() - std::sin(angle) * offset.x();
  const double ratio = field_.anisotropy.ratio;
  const double vertical = Dim == 3 ? offset[Dim - 1] : 0;
  const double r = std::sqrt(along * along / ratio + across * across * ratio + vertical * vertical);
  const double inner = field_.innerLength;
  const double outer = field_.outerLength;
  const double gap = 1 / (inner * inner) - 1 / (outer * outer);
  if (Dim == 3)
    return (r == 0 ? 1 / inner - 1 / outer : (std::exp(-r / outer) - std::exp(-r / inner)) / r) /
           (4 * M_PI * gap);
  return (r == 0 ? std::log(outer / inner)
                 : std::cyl_bessel_k(0.0, r / outer) - std::cyl_bessel_k(0.0, r / inner)) /
         (2 * M_PI * gap);
}

template <int Dim>
Survey<Dim> DenseKriging<Dim>::simulate(Random& random, double gap) const {
  Eigen::VectorXd white(countOf(points_));
  for (double& x : white) x = random.normal();
  constexpr double siteSize = 1e-9;
  return {points_, factor_ * white, weights_, {}, {gap}, siteSize};
}

template <int Dim>
auto DenseKriging<Dim>::predict(const Eigen::MatrixXd& values, const Point<Dim>& place) const -> Prediction {
  Eigen::VectorXd withPlace(countOf(points_));
  for (Index i = 0; i < countOf(points_); ++i) withPlace[i] = covariance(points_[i] - place);
  const Eigen::VectorXd half = factor_.triangularView<Eigen::Lower>().solve(withPlace);
  const Eigen::MatrixXd whitened = factor_.triangularView<Eigen::Lower>().solve(values);
  return {half.transpose() * whitened, covariance(Point<Dim>::Zero()) - half.squaredNorm()};
}

template <int Dim>
double DenseKriging<Dim>::leaveOneOutError(const Eigen::VectorXd& values) const {
  // With the inverse Q of the covariances, the error at point i is (Q values)_i / Q_ii.
  const Eigen::MatrixXd root =
      factor_.triangularView<Eigen::Lower>().solve(Eigen::MatrixXd::Identity(factor_.rows(), factor_.cols()));
  const Eigen::VectorXd whitened = root * values;
  double squares = 0;
  for (Index i = 0; i < countOf(points_); ++i)
    squares += std::pow(root.col(i).dot(whitened) / root.col(i).squaredNorm(), 2);
  return std::sqrt(squares / countOf(points_));
}

template class DenseKriging<2>;
template class DenseKriging<3>;

}  // namespace simplex_splines
