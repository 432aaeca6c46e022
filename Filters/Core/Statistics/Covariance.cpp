#include "Statistics/Covariance.h"

#include <Eigen/Cholesky>

#include "Support/Selection.h"

namespace simplex_splines {
namespace {

// The two priors were chosen like those of CovarianceChoice.cpp.

/// Exact data are about as likely as noisy ones to begin with, and taking noise for signal costs less.
constexpr double logPriorOfExactData = 3;
/// A handful of points cannot tell noise from signal at all, so that gains this over the number of points
/// beyond those that the plane takes up.
constexpr double logPriorOfExactDataPerSparePoint = 20;
/// Keeps the plane level in a direction that the points of a fold do not span.
constexpr double ridgeOnPlane = 1e-12;

}  // namespace

template <int Dim>
KrigingData<Dim> KrigingData<Dim>::only(const std::vector<Index>& rows) const {
  KrigingData part{points, values(rows), weights(rows)};
  keepRows(rows, part.points);
  return part;
}

template <int Dim>
std::vector<KrigingSolution<Dim>> solutionsWith(const Covariance<Dim>& covariance,
                                                const KrigingData<Dim>& data) {
  const Index count = data.count();
  Eigen::MatrixXd correlations = Eigen::MatrixXd::Zero(count, count);
  // The terms of the plane, and then the values.
  Eigen::MatrixXd columns(count, Dim + 2);
  for (Index i = 0; i < count; ++i) {
    columns.row(i) << data.points[i].transpose(), 1, data.values[i];
    for (Index j = i; j < count; ++j) correlations(j, i) = covariance.at(data.points[i] - data.points[j]);
  }
  const double halfSize = 0.5 / covariance.meanRange();
  const double signal = std::min(1.0, 2 * (1 - covariance.atSquare(halfSize * halfSize)));
  const double forExactData =
      logPriorOfExactData + logPriorOfExactDataPerSparePoint / std::max(1, count - Dim - 1);
  std::vector<KrigingSolution<Dim>> solutions;
  for (const double noise : covariance.noiseShares) {
    Eigen::MatrixXd matrix = correlations;
    matrix.diagonal() += noise * signal * data.weights.cwiseInverse();
    const Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>> factor(matrix);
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
        logLikelihood + covariance.logPrior + (noise == noiseShareOfRounding ? forExactData : 0);
    if (std::isfinite(logPosterior)) solutions.push_back({logPosterior, factor.matrixU().solve(rest), plane});
  }
  return solutions;
}

template struct KrigingData<2>;
template struct KrigingData<3>;
template std::vector<KrigingSolution<2>> solutionsWith(const Covariance<2>&, const KrigingData<2>&);
template std::vector<KrigingSolution<3>> solutionsWith(const Covariance<3>&, const KrigingData<3>&);

}  // namespace simplex_splines
