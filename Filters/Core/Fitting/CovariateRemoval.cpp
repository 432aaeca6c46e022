#include "Fitting/CovariateRemoval.h"

#include <Eigen/QR>
#include "Fitting/RowSample.h"
#include "Statistics/SpatialRegression.h"

namespace simplex_splines {
namespace {

/// A covariate is collinear if the earlier regressors leave less than this share of its spread. Set by
/// judgement, well above the rounding of single precision.
constexpr double collinearBelow = 1e-4;
/// It is constant if its range is less than this share of its size, which is rounding.
constexpr double constantBelow = 1e-12;
/// The error map is calibrated to hold for this share of the measurements, so it says little of the others.
constexpr double usualShare = 0.95;

/// The share of the last column's spread that the others leave. One of those must be constant.
double unexplainedShare(const Eigen::MatrixXd& columns) {
  const Eigen::Index last = columns.cols() - 1;
  const double spread = (columns.col(last).array() - columns.col(last).mean()).matrix().norm();
  return spread > 0 ? std::abs(columns.householderQr().matrixQR()(last, last)) / spread : 0;
}

/// The regressors are those of a plane, and then the covariates.
void requireIndependent(const Eigen::MatrixXd& regressors, const std::vector<std::string>& names) {
  const Eigen::Index planeCount = regressors.cols() - countOf(names);
  for (Index k = 0; k < countOf(names); ++k) {
    if (unexplainedShare(regressors.leftCols(planeCount + k + 1)) > collinearBelow) continue;
    Eigen::MatrixXd withPlane = regressors.leftCols(planeCount + 1);
    withPlane.col(planeCount) = regressors.col(planeCount + k);
    const bool isPlane = !(unexplainedShare(withPlane) > collinearBelow);
    CovariateTerms earlier;
    earlier.names.assign(names.begin(), names.begin() + k);
    refuse("The covariate '", names[k], "' is collinear with ",
           isPlane ? "the coordinates, whose linear trend the spline has already" : earlier.listed(),
           ", so their effects cannot be told apart. Remove it from Covariates.");
  }
}

template <int Dim>
void takeRanges(const Observations<Dim>& data, Ranks& ranks, CovariateTerms& terms) {
  const std::vector<Box<1>> ranges = data.rangesOfValues(ranks);
  terms.lowest.resize(terms.count());
  terms.highest.resize(terms.count());
  for (Index k = 0; k < terms.count(); ++k) {
    const Box<1>& range = ranges[ranges.size() - terms.count() + k];
    terms.lowest[k] = range.min()[0];
    terms.highest[k] = range.max()[0];
    if (range.volume() > constantBelow * std::abs(range.max()[0])) continue;
    refuse("The covariate '", terms.names[k], "' is constant: it is ", range.max()[0],
           " at all points, so it explains nothing. Remove it from Covariates.");
  }
}

/// `departures` has a row for each measurement.
Eigen::RowVectorXd usualErrorsOf(const CovariateTerms& terms, const Eigen::MatrixXd& departures) {
  Eigen::RowVectorXd usual(terms.coefficients.cols());
  std::vector<double> errors(departures.rows());
  for (int c = 0; c < usual.size(); ++c) {
    for (Index row = 0; row < countOf(errors); ++row) errors[row] = terms.errorOf(departures.row(row), c);
    usual[c] = quantileOf(errors, usualShare);
  }
  return usual;
}

}  // namespace

void subtractCovariates(const CovariateTerms& terms, Eigen::MatrixXd& values) {
  if (terms.count() == 0) return;
  values =
      (values.leftCols(terms.coefficients.cols()) -
       (values.rightCols(terms.count()).rowwise() - terms.means.transpose()).lazyProduct(terms.coefficients))
          .eval();
}

template <int Dim>
CovariateTerms removeCovariates(FitSetup<Dim>& setup, const std::vector<std::string>& names,
                                const Progress& progress) {
  FitProblem<Dim>& problem = setup.problem;
  // The sign would be that of the spline alone, and not of its sum with the terms.
  problem.options.keepsSign = false;
  CovariateTerms terms;
  terms.names = names;
  const Index count = terms.count();
  takeRanges(problem.data, *problem.ranks, terms);

  Survey<Dim> survey = RowSample<Dim>::of(problem).survey(problem);
  survey.ranks = &setup.allRanks;
  if (survey.count() <= Dim + 1 + count) {
    refuse(survey.count(), " points are too few for a plane and ", count, " Covariates. That needs at least ",
           Dim + 2 + count, ".");
  }
  terms.means = survey.values.rightCols(count).colwise().mean();
  const Eigen::VectorXd spans = terms.highest - terms.lowest;
  Eigen::MatrixXd regressors(survey.count(), Dim + 1 + count);
  for (Index row = 0; row < survey.count(); ++row) {
    regressors.row(row) << 1, survey.points[row].transpose(),
        (survey.values.row(row).tail(count) - terms.means.transpose()).cwiseQuotient(spans.transpose());
  }
  requireIndependent(regressors, names);

  const Eigen::Index components = survey.values.cols() - count;
  survey.values.conservativeResize(Eigen::NoChange, components);
  survey.values.rowwise() -= survey.values.colwise().mean().eval();
  const Regression found =
      regressOnField(survey, regressors, {setup.mayScaleZ, problem.options.isRobust}, progress);
  const auto perSpan = spans.cwiseInverse().eval();
  terms.coefficients = perSpan.asDiagonal() * found.coefficients.bottomRows(count);
  terms.covariances.resize(components * count, count);
  for (Eigen::Index c = 0; c < components; ++c) {
    terms.covariances.middleRows(c * count, count) =
        perSpan.asDiagonal() * found.covariances[c].bottomRightCorner(count, count) * perSpan.asDiagonal();
  }
  if (!terms.coefficients.allFinite() || !terms.covariances.allFinite())
    refuse("The coefficients of the Covariates overflowed. Are their values extreme?");
  terms.usualErrors = usualErrorsOf(terms, regressors.rightCols(count) * spans.asDiagonal());
  subtractCovariates(terms, problem.data.values);
  return terms;
}

template CovariateTerms removeCovariates(FitSetup<2>&, const std::vector<std::string>&, const Progress&);
template CovariateTerms removeCovariates(FitSetup<3>&, const std::vector<std::string>&, const Progress&);

}  // namespace simplex_splines
