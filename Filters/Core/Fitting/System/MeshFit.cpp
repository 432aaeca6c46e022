#include "Fitting/System/MeshFit.h"
#include "Meshing/BreakLayout.h"
#include "Splines/Dms/CutSpace.h"
#include "Splines/Dms/DmsSpace.h"
#include "Splines/Simplicial/SimplicialSpace.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// The relative fall of the cross-validated error for which the smoothing weight is changed. It ends the
/// search on a plateau. Set by judgement.
constexpr double leastGainOfSmoothingStep = 0.002;
/// Beyond these weights the fit is an interpolant or the trend, and no longer changes.
constexpr double leastSearchedWeight = 1e-10;
constexpr double largestSearchedWeight = 1e10;

/// The smoothing weight is worth a search while solving all folds takes fewer floating-point operations than
/// this, a fraction of a second. Set by judgement.
constexpr double operationsOfCheapValidation = 2e9;
/// One cross validation solves as many folds as these operations pay for, a few seconds' worth, but no fewer
/// than `fewestFolds` if there are so many. Both are set by judgement.
constexpr double operationsForValidation = 4e10;
constexpr Index fewestFolds = 2;

}  // namespace

template <int Dim>
SharedSpace<Dim> spaceOn(Mesh<Dim> mesh, const FitProblem<Dim>& problem, const Progress& progress) {
  std::vector<Facet<Dim>> creases;
  if constexpr (Dim == 2) {
    creases = edgesAlong(mesh, SegmentSet(problem.breaks.creases), onBreak(*problem.domain));
    if (problem.options.basis == BasisKind::Simplicial)
      return std::make_shared<SimplicialSpace>(std::move(mesh), std::move(creases), progress);
  }
  const auto whole = std::make_shared<const DmsSpace<Dim>>(std::move(mesh), problem.options.degree,
                                                           std::move(creases), progress);
  return problem.cuttingFaults ? cutByFaults(*whole, problem.cuttingFaults, progress.at(1)) : whole;
}

template <int Dim>
MeshFit<Dim>::MeshFit(const FitProblem<Dim>& problem, SharedSpace<Dim> space, const Progress& progress,
                      const LocalPenaltyScales<Dim>& scales)
    : problem_(problem),
      space_(std::move(space)),
      scales_(scales),
      system_(problem, *space_, progress, scales),
      smoothingWeight_(problem.smoothing.weight) {}

template <int Dim>
void MeshFit<Dim>::searchSmoothingWeight(double factor, const Progress& progress) {
  // A coarse base would lower its weight until it had kinks again.
  if (problem_.options.smoothing || problem_.role == BaseRole::Coarse) return;
  Validation best = validation(progress.at(0));
  // The first step tries both directions. Later ones go on in the direction that gained.
  std::vector<double> candidates{smoothingWeight_ * factor, smoothingWeight_ / factor};
  while (true) {
    const std::vector<Validation> results = system_.validate(candidates, progress.at(0));
    const size_t better = results.back().score() < results.front().score() ? results.size() - 1 : 0;
    if (!(results[better].score() < (1 - leastGainOfSmoothingStep) * best.score())) return;
    const double next =
        candidates[better] > smoothingWeight_ ? candidates[better] * factor : candidates[better] / factor;
    setSmoothingWeight(candidates[better]);
    validation_ = best = results[better];
    if (!(next > leastSearchedWeight && next < largestSearchedWeight)) return;
    candidates = {next};
  }
}

template <int Dim>
void MeshFit<Dim>::searchSmoothingWeightIfCheap(double factor, const Progress& progress) {
  if (operations() * problem_.folds.count < operationsOfCheapValidation)
    searchSmoothingWeight(factor, progress);
}

template <int Dim>
void MeshFit<Dim>::setSmoothingWeight(double weight) {
  if (std::exchange(smoothingWeight_, weight) == weight) return;
  validation_.reset();
  coefficients_.resize(0, 0);
  errors_.clear();
}

template <int Dim>
void MeshFit<Dim>::imposeLimits(const Progress& progress) {
  if (!problem_.options.hasLimits()) return;
  coefficients_ = system_.limited(coefficients(), smoothingWeight_, progress);
  errors_.clear();
}

template <int Dim>
const Validation& MeshFit<Dim>::validation(const Progress& progress) {
  if (validation_) return *validation_;
  const double foldCount =
      std::clamp<double>(operationsForValidation / operations(), std::min(fewestFolds, problem_.folds.count),
                         problem_.folds.count);
  system_.holdOut(static_cast<Index>(foldCount), progress);
  validation_ = system_.validate({smoothingWeight_}, progress, [&] { coefficients(); })[0];
  return *validation_;
}

template <int Dim>
const Eigen::MatrixXd& MeshFit<Dim>::coefficients() {
  if (coefficients_.size() == 0) coefficients_ = system_.solve(smoothingWeight_);
  return coefficients_;
}

template <int Dim>
Eigen::MatrixXd MeshFit<Dim>::coefficientsWithTrend() {
  // A spline reproduces a linear function if its coefficients are that function's values at the abscissae.
  Eigen::MatrixXd whole = coefficients() + problem_.trend.at(space_->abscissae());
  if (!whole.allFinite()) refuse("The fit overflowed. Are the values, weights or axis scales extreme?");
  return whole;
}

template <int Dim>
std::unique_ptr<Spline<Dim>> MeshFit<Dim>::changeWithout(const PlaceTest<Dim>& isLeftOut,
                                                         const Progress& progress) {
  return space_->spline(
      system_.solveWithout(isLeftOut, smoothingWeight_, progress.part(0, 0.5)) - coefficients(),
      progress.part(0.5, 1));
}

template <int Dim>
std::vector<Eigen::MatrixXd> MeshFit<Dim>::residualsOf(const std::vector<Eigen::MatrixXd>& solutions,
                                                       const Survey<Dim>& survey) const {
  const Eigen::Index width = survey.values.cols();
  Eigen::MatrixXd columns(space_->coefficientCount(), countOf(solutions) * width);
  for (Index k = 0; k < countOf(solutions); ++k) columns.middleCols(k * width, width) = solutions[k];
  const Eigen::MatrixXd values =
      system_.valuesAt(survey.points, locateAll(survey.points, *space_, *problem_.domain), columns);
  std::vector<Eigen::MatrixXd> residuals(solutions.size());
  for (Index k = 0; k < countOf(solutions); ++k)
    residuals[k] = survey.values - values.middleCols(k * width, width);
  return residuals;
}

template <int Dim>
const std::vector<CellError>& MeshFit<Dim>::errors(const Progress& progress) {
  if (errors_.empty()) {
    const auto spline = space_->spline(coefficients(), progress.part(0, 0.5));
    errors_ =
        cellErrorsOf(problem_, *spline, system_.cellOf(), space_->mesh().cellCount(), progress.part(0.5, 1));
  }
  return errors_;
}

template SharedSpace<2> spaceOn(Mesh<2>, const FitProblem<2>&, const Progress&);
template SharedSpace<3> spaceOn(Mesh<3>, const FitProblem<3>&, const Progress&);
template class MeshFit<2>;
template class MeshFit<3>;

}  // namespace simplex_splines
