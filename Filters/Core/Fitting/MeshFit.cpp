#include "Fitting/MeshFit.h"
#include "Fitting/BreakLayout.h"
#include "Splines/DmsSpace.h"
#include "Splines/SimplicialSpace.h"

namespace simplex_splines {

template <int Dim>
SharedSpace<Dim> spaceOn(Mesh<Dim> mesh, const FitProblem<Dim>& problem, const Progress& progress) {
  std::vector<Facet<Dim>> creases;
  if constexpr (Dim == 2) {
    creases = edgesAlong(mesh, SegmentSet(problem.breaks.creases), onBreak(*problem.domain));
    if (problem.options.basis == BasisKind::Simplicial)
      return std::make_shared<SimplicialSpace>(std::move(mesh), std::move(creases), progress);
  }
  return std::make_shared<DmsSpace<Dim>>(std::move(mesh), problem.options.degree, std::move(creases),
                                         progress);
}

template <int Dim>
MeshFit<Dim>::MeshFit(const FitProblem<Dim>& problem, SharedSpace<Dim> space, const Progress& progress,
                      const Grains<Dim>& grains)
    : problem_(problem),
      space_(std::move(space)),
      system_(problem, *space_, progress, grains),
      amount_(problem.smoothing.amount) {}

template <int Dim>
void MeshFit<Dim>::searchAmount(double factor, const Progress& progress) {
  constexpr double worthwhileGain = 0.002;
  if (problem_.options.smoothing) return;
  Validation best = validation(progress.at(0));
  for (std::vector<double> amounts{amount_ * factor, amount_ / factor}; !amounts.empty();) {
    const std::vector<Validation> results = system_.validate(amounts, progress.at(0));
    const size_t better = results.back().score() < results.front().score() ? results.size() - 1 : 0;
    if (!(results[better].score() < (1 - worthwhileGain) * best.score())) break;
    const double next = amounts[better] * amounts[better] / amount_;
    setAmount(amounts[better]);
    validation_ = best = results[better];
    amounts.assign(next > 1e-10 && next < 1e10 ? 1 : 0, next);
  }
}

template <int Dim>
void MeshFit<Dim>::setAmount(double amount) {
  if (std::exchange(amount_, amount) == amount) return;
  validation_.reset();
  coefficients_.resize(0, 0);
  errors_.clear();
}

template <int Dim>
void MeshFit<Dim>::imposeLimits(const Progress& progress) {
  if (std::isinf(problem_.options.limits[0]) && std::isinf(problem_.options.limits[1])) return;
  coefficients_ = system_.limited(coefficients(), amount_, progress);
  errors_.clear();
}

template <int Dim>
const Validation& MeshFit<Dim>::validation(const Progress& progress) {
  if (validation_) return *validation_;
  constexpr double effort = 4e10;
  system_.holdOut(static_cast<Index>(std::clamp<double>(
                      effort / operations(), std::min(2, problem_.folds.count), problem_.folds.count)),
                  progress);
  validation_ = system_.validate({amount_}, progress, [&] { coefficients(); })[0];
  return *validation_;
}

template <int Dim>
const Eigen::MatrixXd& MeshFit<Dim>::coefficients() {
  if (coefficients_.size() == 0) coefficients_ = system_.solve(amount_);
  return coefficients_;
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
