#include "Fitting/MeshFit.h"

#include "Support/Error.h"

namespace simplex_splines {

template <int Dim>
std::vector<Index> FitProblem<Dim>::locateIn(const Mesh<Dim>& mesh) const {
  const CellLocator<Dim> locator(mesh, domain->coverSlack());
  std::vector<Index> cells(data.count());
  parallelRanges(data.count(), 4096, [&](Index begin, Index end) {
    locator.locate(&data.points[begin], end - begin, &cells[begin]);
  });
  if (positionOf(cells, noIndex) < data.count()) {
    refuse("The mesh misses a point of the domain: the domain has parts too thin for double precision.");
  }
  return cells;
}

template <int Dim>
MeshFit<Dim>::MeshFit(const FitProblem<Dim>& problem, Mesh<Dim> mesh, const Progress& progress)
    : problem_(problem),
      space_(std::make_shared<DmsSpace<Dim>>(std::move(mesh), problem.options.degree, progress.part(0, 0.1))),
      cellOf_(problem.locateIn(space_->mesh())),
      system_(*space_, problem.data, cellOf_, problem.folds,
              meanSpacing(*problem.domain, problem.data.count()), progress.part(0.1, 1)),
      smoothing_(problem.options.smoothing.value_or(firstGuess)) {}

template <int Dim>
void MeshFit<Dim>::chooseSmoothing(const std::vector<Smoothing>& starts, SearchSteps steps,
                                   const Progress& progress) {
  if (problem_.options.smoothing) return;
  const Validator validate = [&](const std::vector<Smoothing>& candidates) {
    if (validation_ && candidates.size() == 1 && candidates[0] == smoothing_)
      return std::vector{*validation_};
    return system_.validate(candidates, progress.at(0));
  };
  const ValidatedSmoothing best = searchSmoothing(validate, starts, steps);
  setSmoothing(best.smoothing);
  validation_ = best.validation;
}

template <int Dim>
void MeshFit<Dim>::setSmoothing(Smoothing smoothing) {
  if (smoothing == smoothing_) return;
  smoothing_ = smoothing;
  validation_.reset();
  coefficients_.resize(0, 0);
  errors_.clear();
}

template <int Dim>
const Validation& MeshFit<Dim>::validation(const Progress& progress) {
  if (!validation_) validation_ = system_.validate({smoothing_}, progress)[0];
  return *validation_;
}

template <int Dim>
const Eigen::MatrixXd& MeshFit<Dim>::coefficients() {
  if (coefficients_.size() == 0) coefficients_ = system_.solve(smoothing_);
  return coefficients_;
}

template <int Dim>
const std::vector<CellError>& MeshFit<Dim>::errors(const Progress& progress) {
  if (!errors_.empty()) return errors_;
  const Observations<Dim>& data = problem_.data;
  const DmsSpline<Dim> spline(space_, coefficients(), progress.part(0, 0.5));
  const int components = spline.componentCount();
  Eigen::MatrixXd residuals = data.values;
  parallelRanges(data.count(), 2048, progress.part(0.5, 1), [&](Index begin, Index end) {
    std::vector<Jet<Dim, 0>> fitted(static_cast<size_t>(end - begin) * components);
    spline.evaluate(&data.points[begin], &cellOf_[begin], end - begin, fitted.data());
    auto jet = fitted.begin();
    for (int c = 0; c < components; ++c) {
      for (Index i = begin; i < end; ++i) residuals(i, c) -= (jet++)->value();
    }
  });

  errors_.resize(space_->mesh().cells.size());
  std::vector<std::uint32_t> lastSite(errors_.size());
  for (Index i = 0; i < data.count(); ++i) {
    CellError& error = errors_[cellOf_[i]];
    const std::uint32_t site = problem_.folds.siteOf[i];
    const bool isNewSite = std::exchange(lastSite[cellOf_[i]], site) != site;
    error.hasSeveralSites = error.hasSeveralSites || (error.pointCount > 0 && isNewSite);
    ++error.pointCount;
    for (int c = 0; c < components; ++c) {
      const double square = residuals(i, c) * residuals(i, c) / components;
      error.squares += square;
      error.weightedSquares += data.weights[i] * square;
      error.maximum = std::max(error.maximum, std::abs(residuals(i, c)));
    }
  }
  return errors_;
}

template struct FitProblem<2>;
template struct FitProblem<3>;
template class MeshFit<2>;
template class MeshFit<3>;

}  // namespace simplex_splines
