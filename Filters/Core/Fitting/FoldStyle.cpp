#include "Fitting/FoldStyle.h"

#include "Fitting/ErrorEstimates.h"
#include "Fitting/Preparation.h"
#include "Fitting/Strategy.h"

namespace simplex_splines {
namespace {

/// A trial refines by at most so many coefficients, which takes about a second. Set by judgement.
constexpr Index coefficientsOfTrial = 8000;

template <int Dim>
double squaredErrorBetweenHorizons(FitSetup<Dim> trial, RowSample<Dim> sample, bool hasParallelFolds,
                                   const Progress& progress) {
  FitProblem<Dim>& problem = trial.problem;
  problem.hasParallelFolds = hasParallelFolds;
  problem.refinementCeiling = coefficientsOfTrial;
  const Strategy strategy = chooseStrategy(trial, choosePenalty(trial, sample, progress));
  problem.noiseModel = noiseModelOf(strategy);
  prepareFolds(problem, std::move(sample));
  const RefinedFit<Dim> refined = fitWith(strategy, trial, progress);
  const GapFolds<Dim> gaps(problem.data.points, problem, trial.allRanks);
  return validateWideGaps(*refined.fit, gaps, progress).meanSquaredError;
}

}  // namespace

template <int Dim>
bool favoursParallelFolds(const FitSetup<Dim>& setup, const RowSample<Dim>& sample,
                          const Progress& progress) {
  const FitOptions& options = setup.problem.options;
  // A trial copies the setup, which is too large where it holds rows for the detail.
  if (!setup.problem.isOnHorizons() || options.smoothing || options.refinement != Refinement::Automatic ||
      setup.allRows)
    return false;
  const double ofParallel = squaredErrorBetweenHorizons(setup, sample, true, progress);
  return ofParallel < squaredErrorBetweenHorizons(setup, sample, false, progress);
}

template bool favoursParallelFolds(const FitSetup<2>&, const RowSample<2>&, const Progress&);
template bool favoursParallelFolds(const FitSetup<3>&, const RowSample<3>&, const Progress&);

}  // namespace simplex_splines
