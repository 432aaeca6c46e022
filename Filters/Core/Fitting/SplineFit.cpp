#include "Fitting/SplineFit.h"
#include "Fitting/Conclusion.h"
#include "Fitting/OutlierRemoval.h"
#include "Fitting/Preparation.h"
#include "Fitting/Strategy.h"

namespace simplex_splines {

template <int Dim>
FitResult<Dim> fitSpline(FitInput<Dim> input, const FitOptions& options, const Progress& progress,
                         Ranks& ranks) {
  const Quantity quantity = input.quantity;
  const Index inputCount = countOf(input.points);

  // 1. Check the input, bring it to model coordinates, and find the domain.
  FitSetup<Dim> setup(std::move(input), options, ranks, progress.part(0, 0.08));

  // 2. Leave out gross errors.
  std::optional<Flags> isOutlier;
  if (options.isRobust) isOutlier = removeOutliers(setup, inputCount, progress.part(0.08, 0.12));

  // 3. Model the data as a linear trend plus a random field, which gives the smoothing penalty.
  RowSample<Dim> sample = removeTrend(setup.problem);
  const std::optional<FieldEstimate> field = choosePenalty(setup, sample, progress.at(0.12));

  // 4. Decide how the mesh is to be found.
  const Strategy strategy = chooseStrategy(setup, field);
  setup.problem.noiseModel = noiseModelOf(strategy);
  prepareFolds(setup.problem, std::move(sample));

  // 5. Find the mesh, and solve on it.
  RefinedFit<Dim> refined = fitWith(strategy, setup, progress.part(0.15, 0.9));

  // 6. Impose the limits, measure the errors, and add the trend back to make the model.
  FitResult<Dim> result = conclude(std::move(refined), strategy, setup, quantity, progress.part(0.9, 1));
  result.isOutlier = std::move(isOutlier);
  if (options.keepsRows) result.problem = std::make_shared<FitProblem<Dim>>(std::move(setup.problem));
  return result;
}

template FitResult<2> fitSpline(FitInput<2>, const FitOptions&, const Progress&, Ranks&);
template FitResult<3> fitSpline(FitInput<3>, const FitOptions&, const Progress&, Ranks&);

}  // namespace simplex_splines
