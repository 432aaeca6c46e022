#include "Statistics/SpatialRegression.h"

#include <Eigen/QR>
#include "Statistics/FieldEstimation.h"
#include "Statistics/LocalKriging.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement, unless they give another reason.

/// The field and the coefficients are estimated in turn, so many times.
constexpr int regressionRounds = 2;
/// Rows are kriged in batches from one tree. A batch has this share of the rows before it, so that few of its
/// own rows are neighbours.
constexpr double batchShare = 0.15;
/// Residuals below this share of the values are rounding.
constexpr double exactBelow = 1e-12;
/// Cauchy's weights with this constant are 95% efficient for normal errors, whose median size is the second.
constexpr double cauchyWidth = 2.385;
constexpr double medianNormalSize = 0.6745;
constexpr int reweightings = 10;
/// One less the leverage of a row counts as at least this, since a row may decide a coefficient alone.
constexpr double leastFreedomOfRow = 0.01;

/// The table has the components and then the regressors. Its rows must be independent and alike in variance.
Regression leastSquaresOf(const Eigen::MatrixXd& table, Eigen::Index componentCount, bool isRobust) {
  const Eigen::Index count = table.cols() - componentCount;
  Regression result{Eigen::MatrixXd(count, componentCount), {}};
  for (Eigen::Index c = 0; c < componentCount; ++c) {
    Eigen::VectorXd roots = Eigen::VectorXd::Ones(table.rows());
    for (int round = isRobust ? reweightings : 0;; --round) {
      const Eigen::MatrixXd design = roots.asDiagonal() * table.rightCols(count);
      const Eigen::HouseholderQR<Eigen::MatrixXd> factors(design);
      result.coefficients.col(c) = factors.solve(roots.cwiseProduct(table.col(c)));
      const Eigen::ArrayXd sizes =
          (table.col(c) - table.rightCols(count) * result.coefficients.col(c)).cwiseAbs();
      const double scale = quantileOf({sizes.begin(), sizes.end()}, 0.5) / medianNormalSize;
      if (round > 0 && scale > 0) {
        roots = (1 + (sizes / (cauchyWidth * scale)).square()).rsqrt();
        continue;
      }
      // White's sandwich, which also holds where the ground is rougher in some places than in others. Each
      // squared residual is freed of its bias (the form HC2).
      const Eigen::MatrixXd inverse = factors.matrixQR().topRows(count).triangularView<Eigen::Upper>().solve(
          Eigen::MatrixXd::Identity(count, count));
      const Eigen::MatrixXd orthonormal = design * inverse;
      const Eigen::ArrayXd freedoms =
          (1 - orthonormal.rowwise().squaredNorm().array()).max(leastFreedomOfRow);
      // A row that decides a coefficient nearly alone has no residual to speak of. So each takes the variance
      // of all rows, by the share of its leverage.
      const Eigen::ArrayXd squares = (sizes * roots.array()).square();
      const Eigen::ArrayXd variances = squares / freedoms + (1 - freedoms) * squares.sum() / freedoms.sum();
      const Eigen::MatrixXd influences =
          variances.sqrt().matrix().asDiagonal() * (orthonormal * inverse.transpose());
      result.covariances.emplace_back(influences.transpose() * influences);
      break;
    }
  }
  return result;
}

/// Of each row and column of the survey's values.
template <int Dim>
Eigen::MatrixXd innovationsOf(const Survey<Dim>& survey, const RandomField& field, const Progress& progress) {
  std::vector<Index> order(survey.count());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [](Index a, Index b) { return scramble(a) < scramble(b); });
  Eigen::MatrixXd innovations = survey.values;
  Flags isLater(order.size(), 1);
  for (Index first = 0, end = 0; first < survey.count(); first = end) {
    progress.report(1.0 * first / survey.count());
    end = std::min(survey.count(), first + 1 + static_cast<Index>(batchShare * first));
    const Survey<Dim> earlier = survey.without(isLater);
    const LocalKriging<Dim> kriging(earlier, field);
    parallelEach(end - first, [&](Index i) {
      const Index row = order[first + i];
      const LocalEstimate estimate = kriging.at(survey.points[row]);
      for (Index c = 0; c < countOf(estimate.components); ++c)
        innovations(row, c) -= estimate.components[c].prediction;
      innovations.row(row) /= std::sqrt(estimate.variance + field.noiseVariance / survey.weights[row]);
      isLater[row] = 0;
    });
  }
  return innovations;
}

}  // namespace

template <int Dim>
Regression regressOnField(const Survey<Dim>& survey, const Eigen::MatrixXd& regressors,
                          const RegressionOptions& options, const Progress& progress) {
  const Eigen::Index components = survey.values.cols();
  Survey<Dim> table = survey;
  table.values.resize(survey.count(), components + regressors.cols());
  table.values << survey.values, regressors;
  const Eigen::VectorXd roots = Eigen::VectorXd::Map(survey.weights.data(), survey.count()).cwiseSqrt();
  Regression result = leastSquaresOf(roots.asDiagonal() * table.values, components, options.isRobust);
  for (int round = 0; round < regressionRounds && survey.count() >= fewestValuesToEstimate; ++round) {
    const Progress step = progress.part(1.0 * round / regressionRounds, (round + 1.0) / regressionRounds);
    Survey<Dim> left = survey;
    left.values -= regressors * result.coefficients;
    if (!(left.values.norm() > exactBelow * survey.values.norm())) break;
    const FieldEstimate field =
        estimateField(left,
                      {options.isRobust ? FieldPurpose::OutlierTest : FieldPurpose::Fitting,
                       options.mayScaleZ, /*isRough=*/true},
                      step.at(0));
    result = leastSquaresOf(innovationsOf(withZScaled(table, field.log2ZScale), field.bestField, step),
                            components, options.isRobust);
  }
  return result;
}

template Regression regressOnField(const Survey<2>&, const Eigen::MatrixXd&, const RegressionOptions&,
                                   const Progress&);
template Regression regressOnField(const Survey<3>&, const Eigen::MatrixXd&, const RegressionOptions&,
                                   const Progress&);

}  // namespace simplex_splines
