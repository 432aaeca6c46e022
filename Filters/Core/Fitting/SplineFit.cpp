#include "Fitting/SplineFit.h"

#include "Fitting/FitSetup.h"
#include "Fitting/Refinement.h"

namespace simplex_splines {
namespace {

/// Floating-point operations for one cross validation: of the final mesh, and of a mesh that only compares
/// scales.
constexpr double fullEffort = 2e10;
constexpr double trialEffort = 6e8;

/// Casts and boreholes see a field that changes at another rate downwards than sideways. Coarse fits find the
/// power of two by which z is best stretched.
template <int Dim>
int chooseStretch(const FitSetup<Dim>& setup, const Progress& progress) {
  constexpr int farthest = 6;
  const auto scoreOf = [&](int exponent) {
    FitSetup<Dim> trial = setup.stretched(exponent);
    trial.problem.folds.count = std::min(trial.problem.folds.count, 3);
    trial.problem.options.smoothing.reset();
    return refineAutomatically(trial.problem, trialEffort, progress).fit->validation(progress).score();
  };
  int best = 0;
  double bestScore = scoreOf(0);
  for (const int step : {2, -2}) {
    for (int exponent = step; std::abs(exponent) <= farthest && bestScore > 1e-6 * setup.problem.valueRange;
         exponent += step) {
      const double score = scoreOf(exponent);
      if (!(score < 0.98 * bestScore)) break;
      best = exponent;
      bestScore = score;
    }
    if (best != 0) break;
  }
  return best;
}

template <int Dim>
RefinedFit<Dim> refine(const FitSetup<Dim>& setup, FitResult<Dim>& result, const Progress& progress) {
  const FitProblem<Dim>& problem = setup.problem;
  const FitOptions& options = problem.options;
  if (options.refinement == Refinement::Automatic) return refineAutomatically(problem, fullEffort, progress);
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
      std::min({problem.data.count() / 2.0, options.maximumCoefficients / 8.0, Dim == 2 ? 3e4 : 5e3});
  const double fitting = options.degree * std::pow(problem.domain->mesh().volume() / coefficients, 1.0 / Dim);
  result.cellSize = options.cellSize.value_or(fitting / setup.unit());
  // A brick larger than the domain adds nothing but rounding.
  const double extent = boundsOf(problem.domain->mesh().vertices).sizes().maxCoeff();
  return fitWithCellSize(problem, std::min(*result.cellSize * setup.unit(), extent), progress);
}

template <int Dim>
void summariseErrors(const std::vector<CellError>& errors, FitResult<Dim>& result) {
  double squares = 0;
  for (const CellError& error : errors) {
    result.cellErrors.push_back(error.rootMeanSquare());
    result.cellPointCounts.push_back(error.pointCount);
    result.pointsUsed += error.pointCount;
    result.maximumError = std::max(result.maximumError, error.maximum);
    squares += error.squares;
  }
  result.rootMeanSquareError = std::sqrt(squares / result.pointsUsed);
}

}  // namespace

template <int Dim>
FitResult<Dim> fitSpline(FitInput<Dim> input, const FitOptions& options, const Progress& progress) {
  const Quantity quantity = input.quantity;
  FitSetup<Dim> setup(std::move(input), options, progress.part(0, 0.1));
  const Trend<Dim> trend(setup.problem.data);
  setup.problem.data.values -= trend.at(setup.problem.data.points);
  const int stretch = setup.mayStretch ? chooseStretch(setup, progress.at(0.1)) : 0;
  if (stretch != 0) setup = setup.stretched(stretch);

  FitResult<Dim> result;
  const RefinedFit<Dim> refined = refine(setup, result, progress.part(0.15, 0.9));
  MeshFit<Dim>& fit = *refined.fit;
  result.validation = fit.validation(progress.at(0.9));
  summariseErrors(fit.errors(progress.part(0.9, 0.95)), result);
  result.smoothing = fit.smoothing();
  result.axisScale = setup.axisScale;
  result.radius = setup.radius;
  result.toleranceMet = refined.toleranceMet;
  result.warnings = refined.warnings;

  Points<Dim> abscissae = fit.space()->abscissae();
  for (Point<Dim>& p : abscissae) p[Dim - 1] = std::ldexp(p[Dim - 1], -stretch);
  Eigen::MatrixXd coefficients = fit.coefficients() + trend.at(abscissae);
  if (!coefficients.allFinite())
    refuse("The fit overflowed. Are the values, weights or axis scales extreme?");
  result.model = std::make_shared<DmsModel<Dim>>(
      quantity, setup.frame, setup.problem.domain,
      DmsSpline<Dim>(fit.space(), std::move(coefficients), progress.part(0.95, 1)));
  return result;
}

template FitResult<2> fitSpline(FitInput<2>, const FitOptions&, const Progress&);
template FitResult<3> fitSpline(FitInput<3>, const FitOptions&, const Progress&);

}  // namespace simplex_splines
