#include "Fitting/ThroughKriging.h"

#include "Fitting/Adaptive/CoverGrowth.h"
#include "Fitting/KrigedField.h"
#include "Geometry/Quadrature.h"
#include "Triangulation/Delaunay.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement, unless they give another reason.

/// With more rows, cross validation chooses a penalty well enough, and one that follows the local roughness
/// begins to pay.
constexpr Index mostRowsAveraged = 80;
/// Kriging so many rows takes a second or two for each component.
constexpr Index mostRowsKriged = 1000;
constexpr Index mostComponentsKriged = 4;
/// A domain counts as convex if it fills this share of its hull.
constexpr double leastShareOfHull = 0.95;
/// Kriging replaces a penalised fit if its cross-validated error is below this share of that fit's. Where its
/// range spans so many blocks of cross validation, any gain will do: such a field cannot swing within a gap,
/// and noise hides most of what it gains. Both were chosen on simulated surveys.
constexpr double clearGainOfKriging = 0.9;
constexpr double longRangeInBlocks = 2;

/// The first mesh has so many coefficients. It is refined in so many rounds and up to so many coefficients,
/// but not for less growth than this.
template <int Dim>
constexpr Index firstCoefficientsOfFollower = Dim == 2 ? 2000 : 800;
constexpr int mostFollowingRounds = 8;
constexpr Index mostCoefficientsOfFollower = 6000;
constexpr double leastGrowthOfFollower = 1.1;
/// A cell is divided if the spline misses the kriged surface there by this share of the cross-validated
/// error. That tolerance is kept between these shares of the range of the values.
constexpr double followedToShareOfError = 0.1;
constexpr std::array<double, 2> followedToSharesOfRange{1e-5, 1e-3};
/// The surface at a measurement counts as so many other samples, so that exact data are met closely.
constexpr double weightOfMeasuredPlace = 1000;

/// Whether the rows are not too many, and kriging can do without what it does not know: slopes, breaks,
/// and the bays and holes of a domain that the user drew.
template <int Dim>
bool canBeKriged(const FitProblem<Dim>& problem) {
  if (problem.options.smoothing || !problem.breaks.empty() || problem.cuttingFaults ||
      problem.ranks->sum(problem.data.count()) > mostRowsKriged ||
      problem.ranks->maximum(problem.data.directions.size()) > 0)
    return false;
  const Mesh<Dim>& region = problem.domain->mesh();
  return !problem.hasGivenDomain || region.volume() >= leastShareOfHull * delaunay(region.vertices).volume();
}

/// Whether several values lie at a limit, as those of dry gauges do. Such a field has a kink where it leaves
/// it.
template <int Dim>
bool restsOnLimit(const FitProblem<Dim>& problem) {
  constexpr double roundingOfTrend = 1e-9;
  const Eigen::ArrayXXd values = problem.data.values + problem.trend.at(problem.data.points);
  const std::array<double, 2>& limits = problem.options.limits;
  const std::int64_t count =
      ((values - limits[0]).min(limits[1] - values) < roundingOfTrend * problem.valueRange).count();
  return problem.ranks->sum(count) > 1;
}

/// The problem of following the field on this mesh, without smoothing.
template <int Dim>
std::shared_ptr<const FitProblem<Dim>> standInFor(const FitProblem<Dim>& problem,
                                                  const KrigedField<Dim>& field, const Mesh<Dim>& mesh) {
  auto standIn = std::make_shared<FitProblem<Dim>>(problem);
  Observations<Dim>& samples =
      standIn->data = {field.points(), {}, std::vector<double>(field.points().size(), weightOfMeasuredPlace)};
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
  standIn->noiseModel = NoiseModel::Measurement;
  return standIn;
}

/// The RMS difference between the spline and the kriged surface, with all samples counting alike.
template <int Dim>
double missOf(MeshFit<Dim>& follower, const Progress& progress) {
  FitProblem<Dim> even = follower.problem();
  even.data.weights.assign(even.data.count(), 1);
  const SplineSpace<Dim>& space = *follower.space();
  const std::vector<CellError> errors =
      cellErrorsOf(even, *space.spline(follower.coefficients(), progress), even.locateIn(space.mesh()),
                   space.mesh().cellCount(), progress);
  return std::accumulate(errors.begin(), errors.end(), CellError()).rootMeanSquare();
}

Validation withMiss(const Validation& ofKriging, double miss) {
  return {std::hypot(ofKriging.atSites, miss), std::hypot(ofKriging.inBlocks, miss),
          std::hypot(ofKriging.ofAllRows, miss)};
}

template <int Dim>
RefinedFit<Dim> follow(const KrigedField<Dim>& field, const FitProblem<Dim>& problem, const Progress& whole) {
  RefinedFit<Dim> result;
  result.residualsWithout = [field](const Flags& isHeldOut) { return field.residualsWithout(isHeldOut); };
  result.refitted = std::make_shared<RefittedRows<Dim>>(field.refit(whole.part(0, 0.3)));
  result.validation = field.validationOf(*result.refitted);
  const double tolerance = std::clamp(followedToShareOfError * result.validation.atSites,
                                      followedToSharesOfRange[0] * problem.valueRange,
                                      followedToSharesOfRange[1] * problem.valueRange);
  const Index ceiling = std::min(mostCoefficientsOfFollower, problem.options.meshCeiling());
  const Progress progress = whole.part(0.3, 1);
  std::optional<Cover<Dim>> cover =
      startingCover(problem, {firstCoefficientsOfFollower<Dim>}, result.warnings, progress.at(0));
  for (int round = 0; cover && round < mostFollowingRounds; ++round) {
    const Progress step = progress.at(1.0 * round / mostFollowingRounds);
    result.fit.reset();
    result.standIn = standInFor(problem, field, cover->mesh());
    result.fit = std::make_unique<MeshFit<Dim>>(*result.standIn, spaceOn(cover->mesh(), problem, step), step);
    if (leastGrowthOfFollower * result.fit->space()->coefficientCount() > ceiling) break;
    std::vector<double> excess;
    for (const CellError& error : result.fit->errors(step)) excess.push_back(error.maximum - tolerance);
    std::vector<Halving> marked;
    for (const Index cell : mostUrgentFirst(excess)) marked.push_back({cell, Dim});
    cover = refineWithin(*cover, marked, problem.options, ceiling);
  }
  result.miss = missOf(*result.fit, progress.at(1));
  result.validation = withMiss(result.validation, result.miss);
  return result;
}

}  // namespace

template <int Dim>
bool suitsAveragedKriging(const FitProblem<Dim>& problem) {
  return canBeKriged(problem) &&
         problem.ranks->sum(countOf(rowsWithoutCopies(problem.data))) <= mostRowsAveraged;
}

template <int Dim>
RefinedFit<Dim> fitThroughKriging(const FitProblem<Dim>& problem, const Progress& progress) {
  return follow(KrigedField<Dim>(problem, KrigingModels::AllPlausible, progress.at(0)), problem,
                progress.part(0.2, 1));
}

template <int Dim>
RefinedFit<Dim> krigedIfBetter(RefinedFit<Dim> penalised, const Progress& progress) {
  const FitProblem<Dim>& problem = penalised.fit->problem();
  if (problem.data.values.cols() > mostComponentsKriged || !canBeKriged(problem)) return penalised;
  // Contour lines predict themselves, so the folds cannot tell which fit is better between them.
  if (problem.contours || restsOnLimit(problem)) return penalised;
  double bar = penalised.fit->validation(progress.at(0)).score();
  if (bar < followedToSharesOfRange[0] * problem.valueRange) return penalised;
  const KrigedField<Dim> field(problem, KrigingModels::LikeliestIfSmooth, progress.at(0));
  if (!field.hasModels()) return penalised;
  if (field.shortestRange() < longRangeInBlocks * problem.folds.blockSize) bar *= clearGainOfKriging;
  const Validation ofKriging = field.validationOnFolds(progress.part(0.3, 0.5));
  if (!(ofKriging.score() < bar)) return penalised;
  RefinedFit<Dim> follower = follow(field, problem, progress.part(0.5, 1));
  return std::move(withMiss(ofKriging, follower.miss).score() < bar ? follower : penalised);
}

template bool suitsAveragedKriging(const FitProblem<2>&);
template bool suitsAveragedKriging(const FitProblem<3>&);
template RefinedFit<2> fitThroughKriging(const FitProblem<2>&, const Progress&);
template RefinedFit<3> fitThroughKriging(const FitProblem<3>&, const Progress&);
template RefinedFit<2> krigedIfBetter(RefinedFit<2>, const Progress&);
template RefinedFit<3> krigedIfBetter(RefinedFit<3>, const Progress&);

}  // namespace simplex_splines
