#include "Fitting/Conclusion.h"
#include "Fitting/Adaptive/ToleranceRefinement.h"

namespace simplex_splines {
namespace {

template <int Dim>
void reportResiduals(const std::vector<CellError>& errors, FitResult<Dim>& result) {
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
void reportTolerance(double tolerance, const RefinedFit<Dim>& refined, FitResult<Dim>& result,
                     const Progress& progress) {
  const double worst = worstError(*refined.fit, progress);
  result.tolerance = tolerance;
  result.toleranceMet = worst <= tolerance;
  if (result.toleranceMet) return;
  result.warnings.push_back(
      joinText("The tolerance ", tolerance, " was not met: the worst cell's error is ", worst, ". ",
               refined.isAtCeiling ? "Raise MaximumCoefficients or the tolerance."
                                   : "Finer cells no longer help: points at one position disagree, or "
                                     "Smoothing or a limit holds the fit back."));
}

/// What the fit chose, in the user's units.
template <int Dim>
void reportChoices(const FitSetup<Dim>& setup, const MeshFit<Dim>& fit, FitResult<Dim>& result) {
  result.points = setup.points;
  result.smoothing = setup.problem.smoothing;
  result.smoothing.weight = fit.smoothingWeight();
  result.smoothing.range /= setup.unit();
  result.axisScale = setup.axisScale;
  result.radius = setup.radius;
}

}  // namespace

template <int Dim>
FitResult<Dim> conclude(RefinedFit<Dim> refined, const Strategy& strategy, const FitSetup<Dim>& setup,
                        const Quantity& quantity, const Progress& progress) {
  MeshFit<Dim>& fit = *refined.fit;
  FitResult<Dim> result;
  result.warnings = refined.warnings;
  result.validation = fit.validation(progress.at(0));
  fit.imposeLimits(progress.at(0));
  reportResiduals(fit.errors(progress.part(0, 0.5)), result);
  reportChoices(setup, fit, result);
  if (const auto* goal = std::get_if<ToTolerance>(&strategy))
    reportTolerance(goal->tolerance, refined, result, progress.at(0.5));
  if (const auto* cells = std::get_if<OnEvenCells>(&strategy)) result.cellSize = cells->cellSize;

  // A spline reproduces a linear function if its coefficients are that function's values at the abscissae.
  const SharedSpace<Dim> space = fit.space();
  const Eigen::MatrixXd coefficients = fit.coefficients() + setup.problem.trend.at(space->abscissae());
  if (!coefficients.allFinite())
    refuse("The fit overflowed. Are the values, weights or axis scales extreme?");
  // The fit's matrices are freed before the model takes its own memory.
  refined.fit.reset();
  result.model = std::make_shared<SplineModel<Dim>>(quantity, setup.frame, setup.problem.domain, space,
                                                    coefficients, std::nullopt, progress.part(0.5, 1));
  return result;
}

template FitResult<2> conclude(RefinedFit<2>, const Strategy&, const FitSetup<2>&, const Quantity&,
                               const Progress&);
template FitResult<3> conclude(RefinedFit<3>, const Strategy&, const FitSetup<3>&, const Quantity&,
                               const Progress&);

}  // namespace simplex_splines
