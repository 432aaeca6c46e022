#pragma once

// Solves (B'WB + smoothing weight * penalty) c = B'Wf by sparse Cholesky factorisation. All components share
// one factorisation, and all smoothing weights and folds share one ordering of the unknowns.

#include "Fitting/System/PieceTrends.h"
#include "Linear/Cholesky.h"

namespace simplex_splines {

template <int Dim>
class PenalisedSystem {
 public:
  /// Equations solved later must have no entry outside the pattern of these. Refuses a system too large for
  /// memory.
  PenalisedSystem(const SplineSpace<Dim>& space, const NormalEquations& equations,
                  const SparseMatrix& penalty);

  [[nodiscard]] Eigen::MatrixXd solve(const NormalEquations& equations, double smoothingWeight) const;

  /// The same with each coefficient between its limits, starting from the free solution.
  [[nodiscard]] Eigen::MatrixXd solveWithin(const NormalEquations& equations, double smoothingWeight,
                                            Eigen::MatrixXd solution, const Eigen::MatrixXd& lower,
                                            const Eigen::MatrixXd& upper, const Progress& progress) const;
  /// The same, but each coefficient is also anchored to its free value, so the change stays local. Without
  /// that, measurements that lie at a limit on a slope would be met by wild swings between them.
  [[nodiscard]] Eigen::MatrixXd nearestWithin(const NormalEquations& equations, double smoothingWeight,
                                              const Eigen::MatrixXd& solution, const Eigen::MatrixXd& lower,
                                              const Eigen::MatrixXd& upper) const;

  /// The floating-point operations of one factorisation.
  [[nodiscard]] double operations() const { return analysis_.operations(); }
  /// How many factorisations fit in memory at once.
  [[nodiscard]] Index mostAtOnce() const;

 private:
  /// The penalty acts on the difference from `trend`, which is given as coefficients.
  [[nodiscard]] Eigen::MatrixXd solveAbout(const Eigen::MatrixXd& trend, const NormalEquations& equations,
                                           double smoothingWeight) const;
  [[nodiscard]] Eigen::MatrixXd trendOf(const NormalEquations& equations) const;

  SparseMatrix penalty_;
  Eigen::VectorXd dataDiagonal_;
  double leastWeight_;
  PieceTrends<Dim> pieces_;
  Cholesky analysis_;
};

}  // namespace simplex_splines
