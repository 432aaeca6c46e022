#include "Fitting/LeastSquares.h"

#include "Fitting/Penalty.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

constexpr double mostFactorBytes = 6e9;

/// The amount of smoothing that fills gaps and is still felt through the rounding of the data's sums.
double leastAmountFor(const SparseMatrix& data, const SparseMatrix& penalty) {
  const Eigen::ArrayXd weights = data.diagonal();
  const Eigen::ArrayXd logRatios = (weights.max(1e-300) / penalty.diagonal().array().max(1e-300)).log();
  return 1e-8 * std::exp((weights * logRatios).sum() / weights.sum());
}

}  // namespace

template <int Dim>
LeastSquares<Dim>::LeastSquares(const DmsSpace<Dim>& space, const Observations<Dim>& data,
                                const std::vector<Index>& cellOf, const Folds& folds, double spacing,
                                const Progress& progress)
    : data_(data), folds_(folds), heldOut_(folds.count) {
  const BasisRows<Dim> basis(space, progress.part(0, 0.1));
  const Index size = space.coefficientCount();
  const auto pointsIn = Groups<>::byKey(space.mesh().cellCount(), cellOf);
  all_ = normalEquations(basis, size, data, pointsIn, nullptr, progress.part(0.1, 0.4));
  for (Index fold = 0; fold < folds.count; ++fold) {
    HeldOut& held = heldOut_[fold];
    held.pointsIn = Groups<>(pointsIn.size(), [&](const auto& add) {
      for (Index i = 0; i < data.count(); ++i) {
        if (folds.holdsOut(fold, i)) add(cellOf[i], i);
      }
    });
    held.equations = normalEquations(basis, size, data, held.pointsIn, &held.rows, progress.at(0.4));
  }
  bending_ = bendingEnergy(space, progress.part(0.4, 0.7)) * std::pow(spacing, 4 - Dim);
  stretching_ = stretchingEnergy(space, progress.part(0.7, 0.9)) * std::pow(spacing, 2 - Dim);
  leastAmount_ = leastAmountFor(all_.matrix, SparseMatrix(bending_ + stretching_));

  analysis_.emplace(SparseMatrix(all_.matrix + bending_ + stretching_));
  if (analysis_->bytes() > mostFactorBytes) {
    refuse("Solving for ", size, " coefficients would take ", std::round(analysis_->bytes() / 1e8) / 10,
           " GB; the limit is ", mostFactorBytes / 1e9,
           " GB. Lower MaximumCoefficients or use larger cells.");
  }
  progress.report(1);
}

template <int Dim>
Eigen::MatrixXd LeastSquares<Dim>::solve(Smoothing smoothing) const {
  return solve(all_.matrix, all_.rightSides, smoothing);
}

template <int Dim>
Eigen::MatrixXd LeastSquares<Dim>::solve(const SparseMatrix& matrix, const Eigen::MatrixXd& rightSides,
                                         Smoothing smoothing) const {
  const auto penalised = [&](double amount) -> SparseMatrix {
    return matrix + amount * (1 - smoothing.tension) * bending_ + amount * smoothing.tension * stretching_;
  };
  Cholesky cholesky(*analysis_);
  SparseMatrix system = penalised(std::max(smoothing.amount, leastAmount_));
  // A piece of the domain with too few points leaves a plane free. A slight ridge holds it to the trend.
  const Eigen::VectorXd diagonal = system.diagonal().cwiseAbs() + all_.matrix.diagonal();
  for (double ridge = 1e-14;; ridge *= 100) {
    system.diagonal() += ridge * diagonal;
    if (cholesky.factorise(system)) break;
    if (ridge > 1e-4)
      refuse("The fit is singular. Are some cells of the mesh nearly flat, or the weights extreme?");
  }
  // Refinement takes the ridge and the extra smoothing back wherever the data decide, and leaves them in
  // gaps.
  Eigen::MatrixXd solution = cholesky.solve(rightSides);
  const bool hasExtra = smoothing.amount < leastAmount_;
  if (hasExtra) system = penalised(smoothing.amount);
  for (int step = 0; hasExtra && step < 2; ++step) {
    solution += cholesky.solve(rightSides - system.selfadjointView<Eigen::Lower>() * solution);
  }
  return solution;
}

template <int Dim>
Eigen::MatrixXd LeastSquares<Dim>::solveWithout(Index fold, Smoothing smoothing) const {
  const NormalEquations& held = heldOut_[fold].equations;
  return solve(all_.matrix - held.matrix, all_.rightSides - held.rightSides, smoothing);
}

template <int Dim>
auto LeastSquares<Dim>::errorsOfFold(Index fold, Smoothing smoothing) const -> ErrorSums {
  const HeldOut& held = heldOut_[fold];
  ErrorSums sums = ErrorSums::Zero();
  if (held.rows.empty()) return sums;
  const Eigen::MatrixXd solution = solveWithout(fold, smoothing);
  for (const auto& [cell, rows] : held.rows) {
    for (Index i = 0; i < held.pointsIn[cell].size(); ++i) {
      const Index point = held.pointsIn[cell][i];
      const int kind = folds_.blockFold[point] == fold ? 1 : 0;
      for (Eigen::Index c = 0; c < solution.cols(); ++c) {
        double error = data_.values(point, c);
        for (const auto [column, value] : rows.row(i))
          error -= value * solution(rows.coefficients[column], c);
        sums(kind, 0) += data_.weights[point] * error * error;
        sums(kind, 1) += data_.weights[point];
      }
    }
  }
  return sums;
}

template <int Dim>
std::vector<Validation> LeastSquares<Dim>::validate(const std::vector<Smoothing>& candidates,
                                                    const Progress& progress) const {
  const Index folds = folds_.count;
  std::vector<ErrorSums> sums(candidates.size() * folds);
  const Index atOnce = static_cast<Index>(std::clamp(mostFactorBytes / 2 / analysis_->bytes(), 1.0, 64.0));
  for (Index first = 0; first < countOf(sums); first += atOnce) {
    progress.report(static_cast<double>(first) / countOf(sums));
    const auto run = [&](Index i) {
      sums[first + i] = errorsOfFold((first + i) % folds, candidates[(first + i) / folds]);
    };
    parallelEach(std::min(atOnce, countOf(sums) - first), run, 1);
  }
  std::vector<Validation> results;
  for (auto first = sums.begin(); first != sums.end(); first += folds) {
    ErrorSums total = ErrorSums::Zero();
    std::for_each(first, first + folds, [&](const ErrorSums& part) { total += part; });
    // A tiny set may have no point of one kind.
    const auto rootMean = [&](int kind) {
      return std::sqrt(total(kind, 1) > 0 ? total(kind, 0) / total(kind, 1)
                                          : total(1 - kind, 0) / total(1 - kind, 1));
    };
    results.push_back({rootMean(0), rootMean(1)});
  }
  return results;
}

template class LeastSquares<2>;
template class LeastSquares<3>;

}  // namespace simplex_splines
