#include "Fitting/LeastSquares.h"
#include <oneapi/tbb/task_arena.h>
#include "Fitting/Penalty.h"

namespace simplex_splines {
namespace {

/// What a cell is too large to follow is noise to it. Fitting that too would make the spline swing in gaps.
template <int Dim>
std::vector<double> slackOf(const FitProblem<Dim>& problem, const Mesh<Dim>& mesh,
                            const Grains<Dim>& grains) {
  std::vector<double> slack(mesh.cells.size());
  // Neighbours on a cast share most of that, so in 3D it would blur what the cells can follow.
  constexpr double factor = Dim == 2 ? 1 : 0.2;
  for (Index cell = 0; problem.tunedError && cell < mesh.cellCount(); ++cell) {
    slack[cell] =
        factor * unresolvedVariance(problem, problem.smoothing.amount, mesh.volume(cell), grains[cell]);
  }
  return slack;
}

}  // namespace

template <int Dim>
double unresolvedVariance(const FitProblem<Dim>& problem, double amount, double cellVolume,
                          const Grain<Dim>& grain) {
  const double betweenCoefficients =
      std::pow(cellVolume * factorial(Dim), 1.0 / Dim) / problem.options.degree;
  const Stiffness stiffness = grain.of(problem.smoothing.unitStiffness(Dim, problem.spacing));
  // A spline follows waves nearly down to two coefficients in length, where this would be pi.
  constexpr double k = 2.5;
  return stiffness.varianceBeyond(k / betweenCoefficients, Dim) / std::max(amount, 1e-20);
}

template <int Dim>
LeastSquares<Dim>::LeastSquares(const FitProblem<Dim>& problem, const SplineSpace<Dim>& space,
                                const Progress& progress, const Grains<Dim>& grains)
    : problem_(problem),
      space_(space),
      basis_(space.basis(problem.data.axes.empty() ? BasisUse::Values : BasisUse::Everything,
                         progress.part(0, 0.1))),
      cellOf_(problem.locateIn(space.mesh())),
      slack_(slackOf(problem, space.mesh(), grains)),
      all_(equationsOf(Groups<>::byKey(space.mesh().cellCount(), cellOf_), nullptr, progress.part(0.1, 0.5))),
      system_(
          space, all_,
          penaltyOf(space, problem.smoothing.unitStiffness(Dim, problem.spacing),
                    problem.smoothing.anisotropy, progress.part(0.5, 1),
                    problem.options.refinement == Refinement::Fixed ? Hinges::True : Hinges::Soft, grains)) {}

template <int Dim>
NormalEquations LeastSquares<Dim>::equationsOf(const Groups<>& rowsIn, KeptRows* kept,
                                               const Progress& progress) const {
  NormalEquations equations =
      normalEquations(*basis_, space_.coefficientCount(), problem_.data, rowsIn, slack_, kept, progress);
  equations.sumOver(*problem_.ranks);
  return equations;
}

template <int Dim>
Eigen::MatrixXd LeastSquares<Dim>::limited(Eigen::MatrixXd solution, double amount,
                                           const Progress& progress) const {
  const Eigen::ArrayXXd trend = problem_.trend.at(space_.abscissae());
  const auto [lower, upper] = problem_.options.limits;
  // A hair inside, so that rounding cannot carry a value across.
  const double margin =
      std::min(1e-12 * (trend.abs().maxCoeff() + solution.cwiseAbs().maxCoeff()), (upper - lower) / 2);
  return system_.solveWithin(all_, amount, std::move(solution), lower + margin - trend,
                             upper - margin - trend, progress);
}

template <int Dim>
void LeastSquares<Dim>::holdOut(Index foldCount, const Progress& progress) {
  for (Index fold = countOf(heldOut_); fold < foldCount; ++fold) {
    HeldOut& held = heldOut_.emplace_back();
    held.rowsIn = Groups<>(space_.mesh().cellCount(), [&](const auto& add) {
      for (Index i = 0; i < problem_.data.count(); ++i) {
        if (problem_.folds.holdsOut(fold, i)) add(cellOf_[i], i);
      }
    });
    held.equations = equationsOf(held.rowsIn, &held.rows, progress.at(0));
  }
}

template <int Dim>
Eigen::MatrixXd LeastSquares<Dim>::solveWithout(Index fold, double amount) const {
  const NormalEquations& held = heldOut_[fold].equations;
  return system_.solve({all_.matrix - held.matrix, all_.rightSides - held.rightSides}, amount);
}

template <int Dim>
auto LeastSquares<Dim>::errorsOfFold(Index fold, double amount) const -> ErrorSums {
  const Observations<Dim>& data = problem_.data;
  const HeldOut& held = heldOut_[fold];
  ErrorSums sums = ErrorSums::Zero();
  if (held.rows.empty()) return sums;
  const Eigen::MatrixXd solution = solveWithout(fold, amount);
  for (const auto& [cell, rows] : held.rows) {
    for (Index i = 0; i < held.rowsIn[cell].size(); ++i) {
      const Index row = held.rowsIn[cell][i];
      const int kind = !data.isValue(row) ? 2 : (problem_.folds.blockFold[row] == fold ? 1 : 0);
      for (Eigen::Index c = 0; c < solution.cols(); ++c) {
        double error = data.values(row, c);
        for (const auto [column, value] : rows.row(i))
          error -= value * solution(rows.coefficients[column], c);
        sums(kind, 0) += data.strengthOf(row) * error * error;
        sums(kind, 1) += data.weights[row];
      }
    }
  }
  return sums;
}

template <int Dim>
void LeastSquares<Dim>::forEachSolve(Index count, const Progress& progress,
                                     const std::function<void(Index)>& task) const {
  // Small systems go all at once. Between large ones the user can abort.
  const Index atOnce =
      std::min(system_.mostAtOnce(), operations() > 2e9 ? tbb::this_task_arena::max_concurrency() : 64);
  for (Index first = 0; first < count; first += atOnce) {
    progress.report(static_cast<double>(first) / count);
    parallelEach(
        std::min(atOnce, count - first), [&](Index i) { task(first + i); }, 1);
  }
}

template <int Dim>
std::vector<Validation> LeastSquares<Dim>::validate(const std::vector<double>& amounts,
                                                    const Progress& progress,
                                                    const std::function<void()>& alongside) const {
  const Index folds = countOf(heldOut_);
  std::vector<ErrorSums> sums(amounts.size() * folds);
  forEachSolve(countOf(sums) + (alongside ? 1 : 0), progress, [&](Index task) {
    if (task == countOf(sums)) {
      alongside();
    } else {
      sums[task] = errorsOfFold(task % folds, amounts[task / folds]);
    }
  });
  sums = problem_.ranks->reduced(std::move(sums),
                                 [](const ErrorSums& a, const ErrorSums& b) -> ErrorSums { return a + b; });
  std::vector<Validation> results;
  for (auto first = sums.begin(); first != sums.end(); first += folds) {
    ErrorSums total = ErrorSums::Zero();
    std::for_each(first, first + folds, [&](const ErrorSums& part) { total += part; });
    // A tiny set may have no row of one kind.
    const auto rootMean = [&](int kind) {
      return std::sqrt(total(kind, 1) > 0 ? total(kind, 0) / total(kind, 1)
                                          : total.col(0).sum() / total.col(1).sum());
    };
    results.push_back({rootMean(0), rootMean(1), std::sqrt(total.col(0).sum() / total.col(1).sum()),
                       total(2, 1) / total.col(1).sum()});
  }
  return results;
}

template double unresolvedVariance(const FitProblem<2>&, double, double, const Grain<2>&);
template double unresolvedVariance(const FitProblem<3>&, double, double, const Grain<3>&);
template class LeastSquares<2>;
template class LeastSquares<3>;

}  // namespace simplex_splines
