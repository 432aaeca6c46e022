#pragma once

#include <optional>

#include "Fitting/Cholesky.h"
#include "Fitting/Folds.h"
#include "Fitting/NormalEquations.h"
#include "Fitting/Smoothing.h"

namespace simplex_splines {

template <int Dim>
double meanSpacing(const Domain<Dim>& domain, Index pointCount) {
  return std::pow(domain.mesh().volume() / pointCount, 1.0 / Dim);
}

/// The penalised least-squares problem on one spline space, for any smoothing.
template <int Dim>
class LeastSquares {
 public:
  /// `cellOf` holds the cell of each observation, and `spacing` is their mean distance.
  LeastSquares(const DmsSpace<Dim>& space, const Observations<Dim>& data, const std::vector<Index>& cellOf,
               const Folds& folds, double spacing, const Progress& progress = {});

  /// The coefficients, a column for each component. All columns share one factorisation.
  [[nodiscard]] Eigen::MatrixXd solve(Smoothing smoothing) const;

  [[nodiscard]] Eigen::MatrixXd solveWithout(Index fold, Smoothing smoothing) const;

  [[nodiscard]] std::vector<Validation> validate(const std::vector<Smoothing>& candidates,
                                                 const Progress& progress) const;

  /// The cost of one factorisation.
  [[nodiscard]] double operations() const { return analysis_->operations(); }

 private:
  struct HeldOut {
    Groups<> pointsIn;
    KeptRows rows;
    NormalEquations equations;
  };
  /// Weighted squares and weights, at lone sites and in blocks.
  using ErrorSums = Eigen::Array<double, 2, 2, Eigen::DontAlign>;

  [[nodiscard]] Eigen::MatrixXd solve(const SparseMatrix& matrix, const Eigen::MatrixXd& rightSides,
                                      Smoothing smoothing) const;
  [[nodiscard]] ErrorSums errorsOfFold(Index fold, Smoothing smoothing) const;

  const Observations<Dim>& data_;
  const Folds& folds_;
  NormalEquations all_;
  std::vector<HeldOut> heldOut_;
  SparseMatrix bending_;
  SparseMatrix stretching_;
  double leastAmount_ = 0;
  std::optional<Cholesky> analysis_;
};

}  // namespace simplex_splines
