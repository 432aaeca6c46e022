#include "Fitting/SplineFit.h"
#include "Fitting/Choices.h"
#include "Fitting/Refinement.h"

namespace simplex_splines {
namespace {

template <int Dim>
RefinedFit<Dim> refine(const FitSetup<Dim>& setup, FitResult<Dim>& result, const Progress& progress) {
  const FitProblem<Dim>& problem = setup.problem;
  const FitOptions& options = problem.options;
  if (options.refinement == Refinement::Automatic) return refineAutomatically(problem, progress);
  if (options.refinement == Refinement::Tolerance) {
    result.tolerance = options.tolerance.value_or(0.01 * problem.valueRange);
    return refineToTolerance(problem, *result.tolerance, progress);
  }
  if (setup.fixedMesh) {
    RefinedFit<Dim> refined = fitOnMesh(problem, *setup.fixedMesh, progress);
    if (const Index count = refined.fit->space()->repeatedKnotCount(); count > 0) {
      refined.warnings.push_back(
          joinText("The boundary of the Domain input leaves no room for knots at ", count,
                   " vertices. The slope may jump across the faces there; give a CellSize to avoid that."));
    }
    return refined;
  }
  const double coefficients =
      std::min({setup.points.used / 2.0, options.maximumCoefficients / 8.0, Dim == 2 ? 3e4 : 5e3}) /
      (options.basis == BasisKind::Simplicial ? 3 : 1);
  const double fitting = options.degree * std::pow(problem.domain->mesh().volume() / coefficients, 1.0 / Dim);
  result.cellSize = options.cellSize.value_or(fitting / setup.unit());
  // A brick larger than the domain adds nothing but rounding.
  const double extent = boundsOf(problem.domain->mesh().vertices).sizes().maxCoeff();
  return fitWithCellSize(problem, std::min(*result.cellSize * setup.unit(), extent), progress);
}

template <int Dim>
void summariseErrors(const std::vector<CellError>& errors, FitResult<Dim>& result) {
  CellError all;
  for (const CellError& error : errors) {
    result.cellErrors.push_back(error.rootMeanSquare());
    result.cellPointCounts.push_back(error.pointCount);
    all = all + error;
  }
  result.maximumError = all.maximum;
  result.rootMeanSquareError = all.rootMeanSquare();
}

template <int Dim>
void reportMissedTolerance(const RefinedFit<Dim>& refined, FitResult<Dim>& result, const Progress& progress) {
  const double worst = worstError(*refined.fit, progress);
  if (!result.tolerance || worst <= *result.tolerance) return;
  result.toleranceMet = false;
  result.warnings.push_back(
      joinText("The tolerance ", *result.tolerance, " was not met: the worst cell's error is ", worst, ". ",
               refined.isAtCeiling ? "Raise MaximumCoefficients or the tolerance."
                                   : "Finer cells no longer help: points at one position disagree, or "
                                     "Smoothing or a limit holds the fit back."));
}

}  // namespace

template <int Dim>
FitResult<Dim> fitSpline(FitInput<Dim> input, const FitOptions& options, const Progress& progress,
                         Ranks& ranks) {
  const Quantity quantity = input.quantity;
  const Index inputCount = countOf(input.points);
  FitResult<Dim> result;
  FitSetup<Dim> setup(std::move(input), options, ranks, progress.part(0, 0.08));
  if (options.isRobust) result.isOutlier = removeOutliers(setup, inputCount, progress.part(0.08, 0.12));
  completeProblem(setup, progress.at(0.12));

  RefinedFit<Dim> refined = refine(setup, result, progress.part(0.15, 0.9));
  MeshFit<Dim>& fit = *refined.fit;
  result.validation = fit.validation(progress.at(0.9));
  fit.imposeLimits(progress.at(0.9));
  summariseErrors(fit.errors(progress.part(0.9, 0.95)), result);
  result.warnings = refined.warnings;
  reportMissedTolerance(refined, result, progress.at(0.95));
  result.points = setup.points;
  result.smoothing = setup.problem.smoothing;
  result.smoothing.amount = fit.amount();
  result.smoothing.range /= setup.unit();
  result.axisScale = setup.axisScale;
  result.radius = setup.radius;

  const SharedSpace<Dim> space = fit.space();
  const Eigen::MatrixXd coefficients = fit.coefficients() + setup.problem.trend.at(space->abscissae());
  if (!coefficients.allFinite())
    refuse("The fit overflowed. Are the values, weights or axis scales extreme?");
  refined.fit.reset();
  result.model = std::make_shared<SplineModel<Dim>>(quantity, setup.frame, setup.problem.domain, space,
                                                    coefficients, std::nullopt, progress.part(0.95, 1));
  if (options.keepsRows) result.problem = std::make_shared<FitProblem<Dim>>(std::move(setup.problem));
  return result;
}

template FitResult<2> fitSpline(FitInput<2>, const FitOptions&, const Progress&, Ranks&);
template FitResult<3> fitSpline(FitInput<3>, const FitOptions&, const Progress&, Ranks&);

}  // namespace simplex_splines
