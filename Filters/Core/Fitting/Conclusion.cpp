#include "Fitting/Conclusion.h"
#include "Fitting/Adaptive/Marking.h"
#include "Fitting/FaultBlocks.h"

namespace simplex_splines {
namespace {

template <int Dim>
void reportTolerance(double tolerance, double worst, bool isAtCeiling, FitResult<Dim>& result) {
  result.tolerance = tolerance;
  result.toleranceMet = worst <= tolerance;
  if (result.toleranceMet) return;
  result.warnings.push_back(joinText(
      "The tolerance ", tolerance, " was not met: the worst cell's error is ", worst, ". ",
      isAtCeiling
          ? "Raise MaximumCoefficients or the tolerance."
          : "Finer cells no longer help: points at one position disagree, or "
            "Smoothing, a limit or KeepSign holds the fit back. Check those, or raise the tolerance."));
}

/// For a fit without detail whose refinement was stopped: warns if finer cells would have helped much.
template <int Dim>
void reportCeiling(MeshFit<Dim>& fit, FitResult<Dim>& result, const Progress& progress) {
  // Both shares are set by judgement. The first lowers the RMS error by 5%.
  constexpr double noticeableShareOfSquares = 0.1;
  constexpr double noticeableShareOfRange = 1e-4;
  const FitProblem<Dim>& problem = fit.problem();
  const std::vector<double> squares = removableSquares(fit, progress);
  const double removable = std::accumulate(squares.begin(), squares.end(), 0.0) / problem.totalWeight;
  if (removable < noticeableShareOfSquares * std::pow(result.validation.atSites, 2) ||
      removable < std::pow(noticeableShareOfRange * problem.valueRange, 2))
    return;
  result.warnings.push_back(joinText(
      "Refinement stopped at ", fit.space()->coefficientCount(),
      " coefficients, which is too few for the detail in the data. ",
      problem.options.maximumCoefficients ? "Raise MaximumCoefficients, or set it to 0."
      : problem.cuttingFaults ? "There is no detail with these faults, only the mesh. For a finer mesh, give "
                                "a larger number as MaximumCoefficients, or set Refinement to Tolerance."
                              : "A finer fit needs Detail and SmoothingMode set to Automatic, the DMS basis, "
                                "and no Gradients or Dips."));
}

template <int Dim>
std::vector<CellError> residualsOf(const RefinedFit<Dim>& refined, const FitProblem<Dim>& problem,
                                   const Progress& progress) {
  MeshFit<Dim>& fit = *refined.fit;
  if (!refined.standIn) return fit.errors(progress);
  const Mesh<Dim>& mesh = fit.space()->mesh();
  return cellErrorsOf(problem, *fit.space()->spline(fit.coefficients(), progress), problem.locateIn(mesh),
                      mesh.cellCount(), progress.at(1));
}

/// What the fit chose, in the user's units.
template <int Dim>
void reportChoices(const FitSetup<Dim>& setup, const MeshFit<Dim>& fit, FitResult<Dim>& result) {
  result.points = setup.points;
  result.smoothing = setup.problem.smoothing;
  result.smoothing.range /= setup.unit();
  if constexpr (Dim == 3)
    result.smoothing.anisotropy = result.smoothing.anisotropy.withAxesScaled(setup.axisScale.cwiseInverse());
  result.axisScale = setup.axisScale;
  result.radius = setup.radius;
  result.holes = setup.holes;
  result.keptSign = setup.problem.keptSign;
  if (setup.problem.isOnHorizons()) result.hasParallelFolds = setup.problem.hasParallelFolds;
  if (setup.problem.options.keepsRows) result.penaltyScales = fit.penaltyScales();
}

}  // namespace

template <int Dim>
void reportResiduals(const std::vector<CellError>& errors, FitResult<Dim>& result) {
  CellError all;
  result.cellErrors.clear();
  result.cellPointCounts.clear();
  for (const CellError& error : errors) {
    result.cellErrors.push_back(error.rootMeanSquare());
    result.cellPointCounts.push_back(error.pointCount);
    all = all + error;
  }
  result.maximumError = all.maximum;
  result.rootMeanSquareError = all.rootMeanSquare();
}

template <int Dim>
FitResult<Dim> conclude(RefinedFit<Dim> refined, std::optional<FittedDetail<Dim>> fitted,
                        const Strategy& strategy, const FitSetup<Dim>& setup, const Quantity& quantity,
                        const Progress& progress) {
  MeshFit<Dim>& fit = *refined.fit;
  FitResult<Dim> result;
  result.warnings = refined.warnings;
  result.validation = fitted ? fitted->validation : refined.validation;
  const std::vector<CellError> errors =
      fitted ? fitted->errors : residualsOf(refined, setup.problem, progress.part(0, 0.5));
  reportResiduals(errors, result);
  reportChoices(setup, fit, result);
  result.isKriged = refined.standIn != nullptr;
  if (!result.isKriged) result.smoothing.weight = fit.smoothingWeight();
  if (setup.problem.options.keepsRows) result.refitted = refined.refitted;
  if (fitted) {
    result.warnings.insert(result.warnings.end(), fitted->warnings.begin(), fitted->warnings.end());
    result.refitted = fitted->refitted;
  }
  const bool isAtCeiling = fitted ? fitted->isAtCeiling : refined.isAtCeiling;
  if (const std::optional<double> tolerance = toleranceOf(strategy)) {
    reportTolerance(*tolerance, worstOf(errors, setup.problem.options.errorNorm), isAtCeiling, result);
  } else if (isAtCeiling && !fitted) {
    reportCeiling(fit, result, progress.at(0.5));
  }
  if (const Index count = setup.givenCells ? fit.space()->repeatedKnotCount() : 0; count > 0) {
    result.warnings.push_back(
        joinText("The boundary of the Domain input leaves no room for knots at ", count,
                 " vertices. The slope may jump across the faces there; ",
                 setup.problem.startingCells ? "set StartingMesh to Automatic" : "give a CellSize",
                 " to avoid that."));
  }
  if (const auto* cells = std::get_if<OnEvenCells>(&strategy)) result.cellSize = cells->cellSize;

  const SharedSpace<Dim> space = reviewFaultBlocks(fit, setup, result);
  const Eigen::MatrixXd coefficients = fit.coefficientsWithTrend();
  // The fit's matrices are freed before the model takes its own memory.
  refined.fit.reset();
  result.model = std::make_shared<SplineModel<Dim>>(quantity, setup.frame, setup.problem.domain, space,
                                                    coefficients, std::nullopt, progress.part(0.5, 1),
                                                    fitted ? std::move(fitted->detail) : Detail<Dim>());
  return result;
}

template void reportResiduals(const std::vector<CellError>&, FitResult<2>&);
template FitResult<2> conclude(RefinedFit<2>, std::optional<FittedDetail<2>>, const Strategy&,
                               const FitSetup<2>&, const Quantity&, const Progress&);
template FitResult<3> conclude(RefinedFit<3>, std::optional<FittedDetail<3>>, const Strategy&,
                               const FitSetup<3>&, const Quantity&, const Progress&);

}  // namespace simplex_splines
