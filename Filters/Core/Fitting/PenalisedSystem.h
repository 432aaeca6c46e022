#pragma once

#include "Fitting/Cholesky.h"
#include "Fitting/PieceTrends.h"

namespace simplex_splines {

/// Solves normal equations with a penalty of any amount added. All columns share one factorisation, and all
/// factorisations one ordering.
template <int Dim>
class PenalisedSystem {
 public:
  /// Any equations to be solved must lie within the pattern of these. Refuses a system too large for memory.
  PenalisedSystem(const SplineSpace<Dim>& space, const NormalEquations& equations,
                  const SparseMatrix& penalty);

  [[nodiscard]] Eigen::MatrixXd solve(const NormalEquations& equations, double amount) const;

  /// The same with each coefficient between its limits, starting from the free solution.
  [[nodiscard]] Eigen::MatrixXd solveWithin(const NormalEquations& equations, double amount,
                                            Eigen::MatrixXd solution, const Eigen::MatrixXd& lower,
                                            const Eigen::MatrixXd& upper, const Progress& progress) const;

  /// The cost of one factorisation.
  [[nodiscard]] double operations() const { return analysis_.operations(); }
  /// How many factorisations fit in memory at once.
  [[nodiscard]] Index mostAtOnce() const;

 private:
  [[nodiscard]] Eigen::MatrixXd solveAbout(const Eigen::MatrixXd& trend, const NormalEquations& equations,
                                           double amount) const;
  [[nodiscard]] Eigen::MatrixXd trendOf(const NormalEquations& equations) const;

  SparseMatrix penalty_;
  Eigen::VectorXd dataDiagonal_;
  double leastAmount_;
  PieceTrends<Dim> pieces_;
  Cholesky analysis_;
};

}  // namespace simplex_splines
