#pragma once

#include "Fitting/FitProblem.h"
#include "Fitting/Grain.h"
#include "Fitting/PenalisedSystem.h"

namespace simplex_splines {

/// The penalised least-squares problem on one spline space, for any amount of smoothing.
template <int Dim>
class LeastSquares {
 public:
  /// The problem and the space must outlive it.
  LeastSquares(const FitProblem<Dim>& problem, const SplineSpace<Dim>& space, const Progress& progress = {},
               const Grains<Dim>& grains = {});

  [[nodiscard]] const std::vector<Index>& cellOf() const { return cellOf_; }
  [[nodiscard]] double operations() const { return system_.operations(); }

  /// A column for each component, less the trend.
  [[nodiscard]] Eigen::MatrixXd solve(double amount) const { return system_.solve(all_, amount); }
  /// Makes a solution keep the problem's limits.
  [[nodiscard]] Eigen::MatrixXd limited(Eigen::MatrixXd solution, double amount,
                                        const Progress& progress) const;

  /// Prepares so many folds for the two calls below.
  void holdOut(Index foldCount, const Progress& progress);
  [[nodiscard]] Eigen::MatrixXd solveWithout(Index fold, double amount) const;
  /// `alongside` is one more task for the threads that solve the folds.
  [[nodiscard]] std::vector<Validation> validate(const std::vector<double>& amounts, const Progress& progress,
                                                 const std::function<void()>& alongside = {}) const;

  /// Runs tasks that each solve once, as many side by side as threads and memory allow.
  void forEachSolve(Index count, const Progress& progress, const std::function<void(Index)>& task) const;

 private:
  struct HeldOut {
    Groups<> rowsIn;
    KeptRows rows;
    NormalEquations equations;
  };
  /// Weighted squares and weights of values at lone sites, of values in blocks, and of slopes.
  using ErrorSums = Eigen::Array<double, 3, 2, Eigen::DontAlign>;

  [[nodiscard]] NormalEquations equationsOf(const Groups<>& rowsIn, KeptRows* kept,
                                            const Progress& progress) const;
  [[nodiscard]] ErrorSums errorsOfFold(Index fold, double amount) const;

  const FitProblem<Dim>& problem_;
  const SplineSpace<Dim>& space_;
  std::unique_ptr<Basis<Dim>> basis_;
  std::vector<Index> cellOf_;
  std::vector<double> slack_;
  NormalEquations all_;
  PenalisedSystem<Dim> system_;
  std::vector<HeldOut> heldOut_;
};

/// The variance of the field in waves too short for cells of this volume, in units of the noise.
template <int Dim>
double unresolvedVariance(const FitProblem<Dim>& problem, double amount, double cellVolume,
                          const Grain<Dim>& grain = {});

}  // namespace simplex_splines
