#include "Fitting/System/LeastSquares.h"
#include <oneapi/tbb/task_arena.h>
#include "Fitting/System/Penalty.h"
#include "Fitting/System/UnresolvedVariance.h"

namespace simplex_splines {
namespace {

/// The user can abort only between batches of solves. A factorisation of more floating-point operations than
/// this takes a tenth of a second or more, so then a batch has one for each thread. Set by judgement.
constexpr double operationsOfLargeSolve = 2e9;

/// The coefficients stay inside the limits by this share of their size, so that rounding cannot carry a value
/// across.
constexpr double limitMargin = 1e-12;

template <int Dim>
JumpWeight jumpWeightFor(const FitProblem<Dim>& problem) {
  if (problem.role == BaseRole::Coarse) return JumpWeight::Stiff;
  return problem.options.refinement == Refinement::Fixed ? JumpWeight::Full : JumpWeight::Reduced;
}

template <int Dim>
PenaltyOptions<Dim> penaltyOptionsOf(const FitProblem<Dim>& problem, const LocalPenaltyScales<Dim>& scales) {
  return {problem.smoothing.unitPenalty(Dim, problem.spacing), problem.smoothing.anisotropy,
          jumpWeightFor(problem), scales};
}

}  // namespace

template <int Dim>
LeastSquares<Dim>::LeastSquares(const FitProblem<Dim>& problem, const SplineSpace<Dim>& space,
                                const Progress& progress, const LocalPenaltyScales<Dim>& scales)
    : problem_(problem),
      space_(space),
      basis_(space.basis(problem.data.directions.empty() ? BasisUse::Values : BasisUse::Everything,
                         progress.part(0, 0.1))),
      cellOf_(problem.locateIn(space)),
      addedVariances_(addedNoiseVariances(problem, space.mesh(), scales)),
      all_(equationsOf(Groups<>::byKey(space.mesh().cellCount(), cellOf_), nullptr, progress.part(0.1, 0.5))),
      system_(space, all_, penaltyOf(space, penaltyOptionsOf(problem, scales), progress.part(0.5, 1))) {}

template <int Dim>
NormalEquations LeastSquares<Dim>::equationsOf(const Groups<>& rowsIn, KeptRows* kept,
                                               const Progress& progress) const {
  NormalEquations equations = normalEquations(*basis_, space_.coefficientCount(), problem_.data, rowsIn,
                                              addedVariances_, kept, progress);
  equations.sumOver(*problem_.ranks);
  return equations;
}

template <int Dim>
Eigen::MatrixXd LeastSquares<Dim>::limited(Eigen::MatrixXd solution, double smoothingWeight,
                                           const Progress& progress) const {
  const Eigen::ArrayXXd trend = problem_.trend.at(space_.abscissae());
  const auto [lower, upper] = problem_.options.limits;
  const double margin =
      std::min(limitMargin * (trend.abs().maxCoeff() + solution.cwiseAbs().maxCoeff()), (upper - lower) / 2);
  if (problem_.keptSign != 0)
    return system_.nearestWithin(all_, smoothingWeight, solution, lower + margin - trend,
                                 upper - margin - trend);
  return system_.solveWithin(all_, smoothingWeight, std::move(solution), lower + margin - trend,
                             upper - margin - trend, progress);
}

template <int Dim>
Eigen::MatrixXd LeastSquares<Dim>::valuesAt(const Points<Dim>& points, const std::vector<Index>& cells,
                                            const Eigen::MatrixXd& coefficients) const {
  const auto pointsIn = Groups<>::byKey(space_.mesh().cellCount(), cells);
  Eigen::MatrixXd values = Eigen::MatrixXd::Zero(countOf(points), coefficients.cols());
  constexpr Index grainSize = 16;
  const auto evaluate = [&](Index cell) {
    if (pointsIn[cell].empty()) return;
    CellRows rows;
    RowWriter writer(rows);
    basis_->addRows(cell, points, pointsIn[cell], writer);
    for (Index i = 0; i < pointsIn[cell].size(); ++i) {
      for (const auto [column, value] : rows.row(i))
        values.row(pointsIn[cell][i]) += value * coefficients.row(rows.coefficients[column]);
    }
  };
  parallelEach(pointsIn.size(), evaluate, grainSize);
  return values;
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
Eigen::MatrixXd LeastSquares<Dim>::solveWithout(Index fold, double smoothingWeight) const {
  const NormalEquations& held = heldOut_[fold].equations;
  return system_.solve({all_.matrix - held.matrix, all_.rightSides - held.rightSides}, smoothingWeight);
}

template <int Dim>
NormalEquations LeastSquares<Dim>::equationsWithout(const std::function<bool(Index row)>& isLeftOut,
                                                    const Progress& progress) const {
  std::vector<Index> cells = cellOf_;
  for (Index row = 0; row < countOf(cells); ++row) {
    if (!isLeftOut(row)) cells[row] = noIndex;
  }
  const NormalEquations left =
      equationsOf(Groups<>::byKey(space_.mesh().cellCount(), cells), nullptr, progress);
  return {all_.matrix - left.matrix, all_.rightSides - left.rightSides};
}

template <int Dim>
Eigen::MatrixXd LeastSquares<Dim>::solveWithout(const PlaceTest<Dim>& isLeftOut, double smoothingWeight,
                                                const Progress& progress) const {
  return system_.solve(
      equationsWithout([&](Index row) { return isLeftOut(problem_.data.points[row]); }, progress),
      smoothingWeight);
}

template <int Dim>
std::vector<Eigen::MatrixXd> LeastSquares<Dim>::solveWithoutEach(const std::vector<std::uint8_t>& foldOfRow,
                                                                 Index count, double smoothingWeight,
                                                                 const Progress& progress) const {
  // The ranks sum the equations together, which only the calling thread may do.
  std::vector<NormalEquations> equations(count);
  for (Index fold = 0; fold < count; ++fold)
    equations[fold] = equationsWithout([&](Index row) { return foldOfRow[row] == fold; }, progress.at(0));
  std::vector<Eigen::MatrixXd> solutions(count);
  forEachSolve(count, progress,
               [&](Index fold) { solutions[fold] = system_.solve(equations[fold], smoothingWeight); });
  return solutions;
}

template <int Dim>
auto LeastSquares<Dim>::errorsOfFold(Index fold, const Eigen::MatrixXd& solution) const -> FoldErrors {
  const Observations<Dim>& data = problem_.data;
  const HeldOut& held = heldOut_[fold];
  FoldErrors sums;
  for (const auto& [cell, rows] : held.rows) {
    for (Index i = 0; i < held.rowsIn[cell].size(); ++i) {
      const Index row = held.rowsIn[cell][i];
      ErrorSum& ofValues = problem_.folds.blockFold[row] == fold ? sums.inBlocks : sums.atSites;
      ErrorSum& sum = data.isValue(row) ? ofValues : sums.ofSlopes;
      const double weight = problem_.judgingWeightOf(data.weights[row]);
      const double residualWeight = weight / data.weights[row] * data.residualWeightOf(row);
      for (Eigen::Index c = 0; c < solution.cols(); ++c) {
        double error = data.values(row, c);
        for (const auto [column, value] : rows.row(i))
          error -= value * solution(rows.coefficients[column], c);
        sum.squares += residualWeight * error * error;
        sum.weight += weight;
      }
    }
  }
  return sums;
}

template <int Dim>
void LeastSquares<Dim>::forEachSolve(Index count, const Progress& progress,
                                     const std::function<void(Index)>& task) const {
  Index atOnce = system_.mostAtOnce();
  if (operations() > operationsOfLargeSolve)
    atOnce = std::min(atOnce, tbb::this_task_arena::max_concurrency());
  for (Index first = 0; first < count; first += atOnce) {
    progress.report(static_cast<double>(first) / count);
    parallelEach(
        std::min(atOnce, count - first), [&](Index i) { task(first + i); }, 1);
  }
}

template <int Dim>
std::vector<Validation> LeastSquares<Dim>::validate(const std::vector<double>& smoothingWeights,
                                                    const Progress& progress,
                                                    const std::function<void()>& alongside) {
  const Index folds = countOf(heldOut_);
  for (const double weight : smoothingWeights) validated_[weight].resize(folds);
  std::vector<FoldErrors> sums(smoothingWeights.size() * folds);
  forEachSolve(countOf(sums) + (alongside ? 1 : 0), progress, [&](Index task) {
    if (task == countOf(sums)) {
      alongside();
    } else {
      const double weight = smoothingWeights[task / folds];
      const Index fold = task % folds;
      sums[task] = errorsOfFold(fold, validated_.at(weight)[fold] = solveWithout(fold, weight));
    }
  });
  sums = problem_.ranks->reduced(std::move(sums), std::plus<>());
  std::vector<Validation> results;
  for (auto first = sums.begin(); first != sums.end(); first += folds)
    results.push_back(std::accumulate(first, first + folds, FoldErrors()).validation());
  return results;
}

template <int Dim>
Validation LeastSquares<Dim>::FoldErrors::validation() const {
  const ErrorSum all = atSites + inBlocks + ofSlopes;
  // A tiny set may have no held-out row of one kind, and then all rows stand in for it.
  const auto rootMean = [&](const ErrorSum& sum) {
    return std::sqrt(sum.weight > 0 ? sum.squares / sum.weight : all.squares / all.weight);
  };
  return {rootMean(atSites), rootMean(inBlocks), rootMean(all), ofSlopes.weight / all.weight};
}

template class LeastSquares<2>;
template class LeastSquares<3>;

}  // namespace simplex_splines
