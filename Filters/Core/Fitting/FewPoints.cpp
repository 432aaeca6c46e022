#include "Fitting/FewPoints.h"

#include <map>

#include "Fitting/Adaptive/CoverGrowth.h"
#include "Fitting/RowSample.h"
#include "Geometry/Quadrature.h"
#include "Statistics/AveragedKriging.h"
#include "Triangulation/Delaunay.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement, unless they give another reason.

/// With more rows, cross validation chooses a penalty well enough, and one that follows the local roughness
/// begins to pay.
constexpr Index mostRowsKriged = 80;
/// A domain counts as convex if it fills this share of its hull.
constexpr double leastShareOfHull = 0.95;
/// The first mesh has so many coefficients. Cells in which the spline misses the kriged surface by more than
/// this share of the range are divided, in so many rounds and up to so many coefficients.
template <int Dim>
constexpr Index firstCoefficientsOfFewPoints = Dim == 2 ? 2000 : 800;
constexpr double followedToShareOfRange = 1e-3;
constexpr int mostFollowingRounds = 8;
constexpr Index mostCoefficientsOfFewPoints = 6000;
/// The surface at a measurement counts as so many other samples, so that exact data are met closely.
constexpr double weightOfMeasuredPlace = 1000;
constexpr Index siteFoldsOfFewPoints = 10;

/// A kriged surface for each component.
template <int Dim>
struct KrigedField {
  explicit KrigedField(Observations<Dim> all) : rows(std::move(all)) {
    for (const auto& values : rows.values.colwise())
      components.emplace_back(rows.points, values, Eigen::VectorXd::Map(rows.weights.data(), rows.count()));
  }

  [[nodiscard]] Eigen::MatrixXd at(const Points<Dim>& places) const {
    Eigen::MatrixXd values(countOf(places), countOf(components));
    for (Index c = 0; c < countOf(components); ++c) values.col(c) = components[c].at(places);
    return values;
  }

  /// Of all rows, if those of one fold are left out.
  [[nodiscard]] Eigen::MatrixXd residualsWithout(int fold, const std::vector<std::uint8_t>& foldOf) const {
    Flags isLeftOut;
    for (const int own : foldOf) isLeftOut.push_back(static_cast<char>(own == fold));
    Eigen::MatrixXd residuals = rows.values;
    for (Index c = 0; c < countOf(components); ++c)
      residuals.col(c) -= components[c].without(isLeftOut).at(rows.points);
    return residuals;
  }

  Observations<Dim> rows;
  std::vector<AveragedKriging<Dim>> components;
};

/// The problem of following the field on this mesh, without smoothing.
template <int Dim>
std::shared_ptr<const FitProblem<Dim>> standInFor(const FitProblem<Dim>& problem,
                                                  const KrigedField<Dim>& field, const Mesh<Dim>& mesh) {
  auto standIn = std::make_shared<FitProblem<Dim>>(problem);
  Observations<Dim>& samples =
      standIn->data = {field.rows.points, {}, std::vector<double>(field.rows.count(), weightOfMeasuredPlace)};
  const auto rule = simplexQuadrature<Dim + 1>(2 * problem.options.degree);
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    for (const auto& point : rule) samples.points.push_back(point.in(mesh.corners(cell)));
  }
  samples.values = field.at(samples.points);
  samples.weights.resize(samples.points.size(), 1);
  standIn->ranks = &Ranks::alone();
  standIn->folds = {};
  standIn->folds.siteOf.resize(samples.points.size());
  standIn->smoothing = {};
  return standIn;
}

template <int Dim>
RefinedFit<Dim> follow(const KrigedField<Dim>& field, const FitProblem<Dim>& problem,
                       const Progress& progress) {
  RefinedFit<Dim> result;
  std::optional<Cover<Dim>> cover =
      startingCover(problem, {firstCoefficientsOfFewPoints<Dim>}, result.warnings, progress.at(0));
  for (int round = 0; cover && round < mostFollowingRounds; ++round) {
    const Progress step = progress.at(1.0 * round / mostFollowingRounds);
    result.fit.reset();
    result.standIn = standInFor(problem, field, cover->mesh());
    result.fit = std::make_unique<MeshFit<Dim>>(*result.standIn, spaceOn(cover->mesh(), problem, step), step);
    std::vector<double> excess;
    for (const CellError& error : result.fit->errors(step))
      excess.push_back(error.maximum - followedToShareOfRange * problem.valueRange);
    std::vector<Halving> marked;
    for (const Index cell : mostUrgentFirst(excess)) marked.push_back({cell, Dim});
    cover = refineWithin(*cover, marked, problem.options,
                         std::min(mostCoefficientsOfFewPoints, problem.options.meshCeiling()));
  }
  return result;
}

/// The sites take the folds in turn.
std::vector<std::uint8_t> siteFoldsOf(const std::vector<std::uint32_t>& siteOf) {
  std::map<std::uint32_t, Index> numbers;
  std::vector<std::uint8_t> folds;
  folds.reserve(siteOf.size());
  for (const std::uint32_t site : siteOf)
    folds.push_back(numbers.try_emplace(site, countOf(numbers)).first->second % siteFoldsOfFewPoints);
  return folds;
}

template <int Dim>
RefittedRows<Dim> refit(const KrigedField<Dim>& field, const FitProblem<Dim>& problem,
                        const Progress& progress) {
  const Points<Dim>& points = field.rows.points;
  RefittedRows<Dim> rows{
      problem.data.sources, points, {}, siteFoldsOf(problem.ranks->joined(problem.folds.siteOf))};
  for (int fold = 0; fold <= *std::max_element(rows.foldOf.begin(), rows.foldOf.end()); ++fold) {
    progress.report(0);
    rows.foldResiduals.push_back(field.residualsWithout(fold, rows.foldOf));
  }
  const GapFolds<Dim>& gaps = rows.gaps.emplace(points, problem, Ranks::alone());
  std::vector<std::uint8_t> gapFoldOf;
  for (const Point<Dim>& u : points) gapFoldOf.push_back(gaps.foldOf(u));
  rows.gapFoldCount = gaps.count;
  rows.gapResiduals = field.rows.values;
  for (int fold = 0; fold < gaps.count; ++fold) {
    const Eigen::MatrixXd residuals = field.residualsWithout(fold, gapFoldOf);
    for (Index i = 0; i < countOf(points); ++i) {
      if (gapFoldOf[i] == fold) rows.gapResiduals.row(i) = residuals.row(i);
    }
  }
  return rows;
}

template <int Dim>
Validation validationOf(const RefittedRows<Dim>& rows, const std::vector<double>& weights) {
  const auto components = static_cast<double>(rows.gapResiduals.cols());
  // Each holds the weighted sum of squares, and the sum of the weights.
  Eigen::Array2d atSites = Eigen::Array2d::Zero();
  Eigen::Array2d inGaps = Eigen::Array2d::Zero();
  for (Index i = 0; i < countOf(rows.points); ++i)
    atSites +=
        weights[i] * Eigen::Array2d(rows.foldResiduals[rows.foldOf[i]].row(i).squaredNorm(), components);
  for (const GapProxy& proxy : rows.gaps.value().proxiesAmong(rows.points, rows.gapFoldCount)) {
    inGaps += weights[proxy.row] * proxy.weight *
              Eigen::Array2d((proxy.errorScale * rows.gapResiduals.row(proxy.row)).squaredNorm(), components);
  }
  const double siteError = std::sqrt(atSites[0] / atSites[1]);
  return {siteError, inGaps[1] > 0 ? std::sqrt(inGaps[0] / inGaps[1]) : siteError, siteError};
}

}  // namespace

template <int Dim>
bool suitsAveragedKriging(const FitProblem<Dim>& problem) {
  if (problem.options.smoothing || !problem.breaks.empty() ||
      problem.ranks->sum(problem.data.count()) > mostRowsKriged ||
      problem.ranks->maximum(problem.data.axes.size()) > 0)
    return false;
  const Mesh<Dim>& region = problem.domain->mesh();
  return !problem.hasGivenDomain || region.volume() >= leastShareOfHull * delaunay(region.vertices).volume();
}

template <int Dim>
RefinedFit<Dim> fitThroughKriging(const FitProblem<Dim>& problem, const Progress& progress) {
  const KrigedField<Dim> field(RowSample<Dim>::of(problem).rows);
  RefinedFit<Dim> result = follow(field, problem, progress.part(0.2, 0.8));
  result.refitted = std::make_shared<RefittedRows<Dim>>(refit(field, problem, progress.at(0.8)));
  result.validation = validationOf(*result.refitted, field.rows.weights);
  return result;
}

template bool suitsAveragedKriging(const FitProblem<2>&);
template bool suitsAveragedKriging(const FitProblem<3>&);
template RefinedFit<2> fitThroughKriging(const FitProblem<2>&, const Progress&);
template RefinedFit<3> fitThroughKriging(const FitProblem<3>&, const Progress&);

}  // namespace simplex_splines
