#include "Statistics/AveragedKriging.h"

#include <Eigen/Cholesky>

#include "Statistics/Anisotropy.h"
#include "Support/Parallel.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

// The priors were chosen on simulated fields of 5 to 50 points, and on splits of the training part of
// davis_topo. Lengths are in units of the survey's size.

/// The range is log-normal about this length, with this standard deviation of its logarithm.
constexpr double usualRange = 0.5;
constexpr double spreadOfLogRange = 1;
/// The ranges go in steps of this factor, from the longest down to the distance between neighbours.
constexpr double rangeStep = 1.5;
constexpr double longestRange = 4;
constexpr double shortestRangeAtMost = 0.1;
constexpr int mostRanges = 24;
/// The noise variance over the variance of differences at half the size. The first is none, but for rounding.
constexpr std::array<double, 8> noiseShares{1e-9, 1e-4, 1e-3, 0.01, 0.04, 0.16, 0.64, 2.5};
/// Exact data are about as likely as noisy ones to begin with, and taking noise for signal costs less.
constexpr double logPriorOfExactData = 3;
/// A handful of points cannot tell noise from signal at all, so that gains this over the number of points
/// beyond those that the plane takes up.
constexpr double logPriorOfExactDataPerSparePoint = 20;
/// An anisotropic model has one of these ratios, in one of so many directions.
constexpr std::array<double, 2> anisotropyRatios{2, 4};
constexpr int anisotropyDirections = 6;
constexpr double logPriorPerOctaveOfAnisotropy = -2.5;
/// In 3D, the scale of z may be off by this factor either way.
constexpr double doubtOfZScale = 3;
/// This share of the best model's weight is taken off all weights. That drops most models, and unlike a
/// threshold it does not let rounding decide.
constexpr double negligibleWeight = 2e-3;
/// Keeps the plane level in a direction that the points of a fold do not span.
constexpr double ridgeOnPlane = 1e-12;

double correlationAt(CovarianceShape shape, double squaredDistance) {
  if (shape == CovarianceShape::Gaussian) return std::exp(-squaredDistance / 2);
  if (shape == CovarianceShape::Matern32) {
    const double r = std::sqrt(3 * squaredDistance);
    return (1 + r) * std::exp(-r);
  }
  const double r = std::sqrt(5 * squaredDistance);
  return (1 + r + r * r / 3) * std::exp(-r);
}

/// The median distance from a point to the nearest at another position.
template <int Dim>
double neighbourDistanceOf(const Points<Dim>& points) {
  std::vector<double> distances(points.size(), infinity);
  for (size_t i = 0; i < points.size(); ++i) {
    for (const Point<Dim>& other : points) {
      if (other != points[i]) distances[i] = std::min(distances[i], (other - points[i]).norm());
    }
  }
  return quantileOf(std::move(distances), 0.5);
}

}  // namespace

template <int Dim>
AveragedKriging<Dim>::AveragedKriging(const Points<Dim>& points, Eigen::VectorXd values,
                                      Eigen::VectorXd weights)
    : centre_(centroid(points)),
      size_(boundsOf(points).sizes().maxCoeff()),
      values_(std::move(values)),
      weights_(std::move(weights)) {
  for (const Point<Dim>& p : points) points_.push_back((p - centre_) / size_);
  listCovariances();
  average();
}

template <int Dim>
void AveragedKriging<Dim>::listCovariances() {
  std::vector<std::pair<Square, double>> distortions{{Square::Identity(), 0}};
  for (const double ratio : anisotropyRatios) {
    for (int direction = 0; direction < anisotropyDirections; ++direction)
      distortions.emplace_back(Anisotropy{ratio, 180.0 * direction / anisotropyDirections}.toIsotropic<Dim>(),
                               logPriorPerOctaveOfAnisotropy * std::log2(ratio));
  }
  if constexpr (Dim == 3) {
    for (const double factor : {doubtOfZScale, 1 / doubtOfZScale})
      distortions.emplace_back(Point<3>(1, 1, factor).asDiagonal(), 0);
  }
  const double shortest = std::min(shortestRangeAtMost, neighbourDistanceOf(points_));
  // Sites that lie far apart need many octaves, and then get larger steps.
  const double step = std::max(rangeStep, std::pow(longestRange / shortest, 1.0 / mostRanges));
  for (int number = 0; longestRange / std::pow(step, number - 0.5) > shortest; ++number) {
    const double range = longestRange / std::pow(step, number);
    const double logPrior = -std::pow(std::log(range / usualRange) / spreadOfLogRange, 2) / 2;
    for (const CovarianceShape shape :
         {CovarianceShape::Matern32, CovarianceShape::Matern52, CovarianceShape::Gaussian}) {
      for (const auto& [distortion, ofDistortion] : distortions)
        covariances_.push_back({shape, distortion / range, logPrior + ofDistortion});
    }
  }
}

template <int Dim>
auto AveragedKriging<Dim>::solutionsWith(const Covariance& covariance) const -> std::vector<Solution> {
  const Index count = countOf(points_);
  Eigen::MatrixXd correlations = Eigen::MatrixXd::Zero(count, count);
  // The terms of the plane, and then the values.
  Eigen::MatrixXd columns(count, Dim + 2);
  for (Index i = 0; i < count; ++i) {
    columns.row(i) << points_[i].transpose(), 1, values_[i];
    for (Index j = 0; j <= i; ++j)
      correlations(i, j) =
          correlationAt(covariance.shape, (covariance.toRanges * (points_[i] - points_[j])).squaredNorm());
  }
  const double halfSize = std::pow(covariance.toRanges.determinant(), 1.0 / Dim) / 2;
  const double signal = std::min(1.0, 2 * (1 - correlationAt(covariance.shape, halfSize * halfSize)));
  const double forExactData =
      logPriorOfExactData + logPriorOfExactDataPerSparePoint / std::max(1, count - Dim - 1);
  std::vector<Solution> solutions;
  for (const double noise : noiseShares) {
    Eigen::MatrixXd matrix = correlations;
    matrix.diagonal() += noise * signal * weights_.cwiseInverse();
    const Eigen::LLT<Eigen::MatrixXd> factor(matrix);
    if (factor.info() != Eigen::Success) continue;
    const Eigen::MatrixXd whitened = factor.matrixL().solve(columns);
    const auto terms = whitened.leftCols(Dim + 1);
    Eigen::MatrixXd normal = terms.transpose() * terms;
    normal.diagonal().head(Dim).array() += ridgeOnPlane * normal.trace();
    const Eigen::LLT<Eigen::MatrixXd> ofPlane(normal);
    const Eigen::VectorXd plane = ofPlane.solve(terms.transpose() * whitened.col(Dim + 1));
    const Eigen::VectorXd rest = whitened.col(Dim + 1) - terms * plane;
    // The restricted likelihood, with the variance of the field at its best value.
    const double logLikelihood =
        -factor.matrixLLT().diagonal().array().log().sum() -
        ofPlane.matrixLLT().diagonal().array().log().sum() -
        std::max(0, count - Dim - 1) * std::log(rest.stableNorm() + std::numeric_limits<double>::min());
    const double logPosterior =
        logLikelihood + covariance.logPrior + (noise == noiseShares[0] ? forExactData : 0);
    if (std::isfinite(logPosterior)) solutions.push_back({logPosterior, factor.matrixU().solve(rest), plane});
  }
  return solutions;
}

template <int Dim>
void AveragedKriging<Dim>::average() {
  std::vector<std::vector<Solution>> solutions(covariances_.size());
  if (!points_.empty())
    parallelEach(
        countOf(covariances_), [&](Index i) { solutions[i] = solutionsWith(covariances_[i]); }, 1);
  double best = -infinity;
  for (const std::vector<Solution>& some : solutions) {
    for (const Solution& solution : some) best = std::max(best, solution.logPosterior);
  }
  std::vector<Covariance> kept;
  double total = 0;
  for (size_t i = 0; i < covariances_.size(); ++i) {
    const double before = total;
    covariances_[i].amplitudes.setZero(countOf(points_));
    for (const Solution& solution : solutions[i]) {
      const double weight = std::exp(solution.logPosterior - best) - negligibleWeight;
      if (!(weight > 0)) continue;
      covariances_[i].amplitudes += weight * solution.amplitudes;
      plane_ += weight * solution.plane;
      total += weight;
    }
    if (total > before) kept.push_back(covariances_[i]);
  }
  covariances_ = std::move(kept);
  for (Covariance& covariance : covariances_) covariance.amplitudes /= total;
  if (total > 0) plane_ /= total;
}

template <int Dim>
Eigen::VectorXd AveragedKriging<Dim>::at(const Points<Dim>& places) const {
  Eigen::VectorXd results(countOf(places));
  constexpr Index grainSize = 16;
  const auto predict = [&](Index i) {
    const Point<Dim> u = (places[i] - centre_) / size_;
    double sum = plane_.dot(u.homogeneous());
    for (const Covariance& covariance : covariances_) {
      for (Index j = 0; j < countOf(points_); ++j)
        sum += covariance.amplitudes[j] *
               correlationAt(covariance.shape, (covariance.toRanges * (u - points_[j])).squaredNorm());
    }
    results[i] = sum;
  };
  parallelEach(countOf(places), predict, grainSize);
  return results;
}

template <int Dim>
AveragedKriging<Dim> AveragedKriging<Dim>::without(const Flags& isLeftOut) const {
  const std::vector<Index> rows = rowsNotFlagged(isLeftOut);
  AveragedKriging rest = *this;
  keepRows(rows, rest.points_);
  rest.values_ = values_(rows);
  rest.weights_ = weights_(rows);
  rest.plane_.setZero();
  rest.average();
  return rest;
}

template class AveragedKriging<2>;
template class AveragedKriging<3>;

}  // namespace simplex_splines
