#include "Fitting/Strategy.h"
#include "Fitting/Adaptive/AutomaticRefinement.h"
#include "Fitting/Adaptive/ToleranceRefinement.h"
#include "Fitting/FixedMesh.h"
#include "Fitting/ThroughKriging.h"

namespace simplex_splines {
namespace {

/// The documented default of Tolerance, as a share of the range of the values.
constexpr double defaultToleranceShare = 0.01;

/// With so many values for each slope, the values decide the mesh and the smoothing. Set by judgement.
constexpr Index valuesThatOutweighSlope = 5;

/// Whether the random field can guide refinement. It cannot if the user chose another penalty; if there are
/// many slopes, which its estimation does not see; or if the data are nearly exact, which a mesh follows far
/// better than the field expects. A coarse base is guided even then, since it would otherwise
/// strain after the data and get kinks that no detail can remove. So are horizons, between which the
/// folds see nothing.
template <int Dim>
bool describesData(const FieldEstimate& field, const FitProblem<Dim>& problem) {
  const std::int64_t values = problem.ranks->sum(problem.data.valueCount());
  const bool hasManySlopes =
      valuesThatOutweighSlope * (problem.ranks->sum(problem.data.count()) - values) > values;
  return !problem.options.smoothing && !hasManySlopes &&
         (!field.isNearlyExact || problem.isOnHorizons() || problem.role == BaseRole::Coarse);
}

template <int Dim>
struct StrategyRunner {
  RefinedFit<Dim> operator()(const GuidedByKriging& strategy) const {
    return krigedIfBetter(refineGuidedByKriging(setup.problem, strategy.krigingError, progress.part(0, 0.9)),
                          progress.part(0.9, 1));
  }
  RefinedFit<Dim> operator()(const ByCrossValidation&) const {
    return krigedIfBetter(refineByCrossValidation(setup.problem, progress.part(0, 0.9)),
                          progress.part(0.9, 1));
  }
  RefinedFit<Dim> operator()(const ThroughKriging&) const {
    return fitThroughKriging(setup.problem, progress);
  }
  RefinedFit<Dim> operator()(const ToTolerance& strategy) const {
    return refineToTolerance(setup.problem, strategy.tolerance, progress);
  }
  RefinedFit<Dim> operator()(const OnGivenCells&) const {
    return fitOnGivenCells(setup.problem, setup.givenCells.value(), progress);
  }
  RefinedFit<Dim> operator()(const OnEvenCells& strategy) const {
    return fitOnEvenCells(setup.problem, strategy.cellSize * setup.unit(), progress);
  }

  const FitSetup<Dim>& setup;
  const Progress& progress;
};

}  // namespace

template <int Dim>
Strategy chooseStrategy(const FitSetup<Dim>& setup, const std::optional<FieldEstimate>& field) {
  const FitProblem<Dim>& problem = setup.problem;
  const FitOptions& options = problem.options;
  if (options.refinement == Refinement::Automatic) {
    if (suitsAveragedKriging(problem)) return ThroughKriging{};
    if (field && describesData(*field, problem)) return GuidedByKriging{field->rmsAtSites};
    return ByCrossValidation{};
  }
  if (options.refinement == Refinement::Tolerance)
    return ToTolerance{options.tolerance.value_or(defaultToleranceShare * problem.valueRange)};
  if (setup.givenCells) return OnGivenCells{};
  return OnEvenCells{options.cellSize.value_or(defaultCellSize(problem, setup.points.used) / setup.unit())};
}

template <int Dim>
RefinedFit<Dim> fitWith(const Strategy& strategy, const FitSetup<Dim>& setup, const Progress& progress) {
  return std::visit(StrategyRunner<Dim>{setup, progress}, strategy);
}

template Strategy chooseStrategy(const FitSetup<2>&, const std::optional<FieldEstimate>&);
template Strategy chooseStrategy(const FitSetup<3>&, const std::optional<FieldEstimate>&);
template RefinedFit<2> fitWith(const Strategy&, const FitSetup<2>&, const Progress&);
template RefinedFit<3> fitWith(const Strategy&, const FitSetup<3>&, const Progress&);

}  // namespace simplex_splines
