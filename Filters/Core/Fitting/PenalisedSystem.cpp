#include "Fitting/PenalisedSystem.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

constexpr double mostFactorBytes = 6e9;

/// The amount of smoothing that fills gaps and is still felt through the rounding of the data's sums.
double leastAmountFor(const Eigen::ArrayXd& weights, const SparseMatrix& penalty) {
  const Eigen::ArrayXd logRatios = (weights.max(1e-300) / penalty.diagonal().array().max(1e-300)).log();
  return 1e-8 * std::exp((weights * logRatios).sum() / weights.sum());
}

}  // namespace

template <int Dim>
PenalisedSystem<Dim>::PenalisedSystem(const SplineSpace<Dim>& space, const NormalEquations& equations,
                                      const SparseMatrix& penalty)
    : penalty_(penalty),
      dataDiagonal_(equations.matrix.diagonal()),
      leastAmount_(leastAmountFor(dataDiagonal_, penalty)),
      pieces_(space),
      analysis_(SparseMatrix(equations.matrix + penalty_)) {
  if (analysis_.bytes() > mostFactorBytes) {
    refuse("Solving for ", penalty.rows(), " coefficients would take ",
           std::round(analysis_.bytes() / 1e8) / 10, " GB; the limit is ", mostFactorBytes / 1e9,
           " GB. Lower MaximumCoefficients or use larger cells.");
  }
}

template <int Dim>
Index PenalisedSystem<Dim>::mostAtOnce() const {
  return static_cast<Index>(std::clamp(mostFactorBytes / 2 / analysis_.bytes(), 1.0, 64.0));
}

template <int Dim>
Eigen::MatrixXd PenalisedSystem<Dim>::trendOf(const NormalEquations& equations) const {
  return pieces_.isOnePiece() ? Eigen::MatrixXd::Zero(penalty_.rows(), equations.rightSides.cols())
                              : pieces_.of(equations);
}

template <int Dim>
Eigen::MatrixXd PenalisedSystem<Dim>::solve(const NormalEquations& equations, double amount) const {
  return solveAbout(trendOf(equations), equations, amount);
}

template <int Dim>
Eigen::MatrixXd PenalisedSystem<Dim>::solveAbout(const Eigen::MatrixXd& trend,
                                                 const NormalEquations& equations, double amount) const {
  Cholesky cholesky(analysis_);
  SparseMatrix system = equations.matrix + std::max(amount, leastAmount_) * penalty_;
  // A piece of the domain with too few points leaves a plane free. A slight ridge holds it to the trend.
  const Eigen::VectorXd diagonal = system.diagonal().cwiseAbs() + dataDiagonal_;
  for (double ridge = 1e-14;; ridge *= 100) {
    system.diagonal() += ridge * diagonal;
    if (cholesky.factorise(system)) break;
    if (ridge > 1e-4)
      refuse("The fit is singular. Are some cells of the mesh nearly flat, or the weights extreme?");
  }
  const Eigen::MatrixXd rightSides =
      equations.rightSides - equations.matrix.selfadjointView<Eigen::Lower>() * trend;
  Eigen::MatrixXd solution = cholesky.solve(rightSides);
  // Refinement takes the ridge and the extra smoothing back wherever the data decide, and leaves them in
  // gaps.
  if (amount < leastAmount_) system = equations.matrix + amount * penalty_;
  for (int step = 0; amount < leastAmount_ && step < 2; ++step) {
    solution += cholesky.solve(rightSides - system.selfadjointView<Eigen::Lower>() * solution);
  }
  return solution + trend;
}

/// Springs draw the coefficients that are beyond a limit back to it, and stiffen round by round. Rigid ones
/// would let the edge of the contact move by only one cell a round.
template <int Dim>
Eigen::MatrixXd PenalisedSystem<Dim>::solveWithin(const NormalEquations& equations, double amount,
                                                  Eigen::MatrixXd solution, const Eigen::MatrixXd& lower,
                                                  const Eigen::MatrixXd& upper,
                                                  const Progress& progress) const {
  const Eigen::MatrixXd trend = trendOf(equations);
  const Eigen::ArrayXd stiffness = dataDiagonal_ + std::max(amount, leastAmount_) * penalty_.diagonal();
  SparseMatrix springs(penalty_.rows(), penalty_.cols());
  springs.setIdentity();
  for (Eigen::Index c = 0; c < solution.cols(); ++c) {
    const auto clamped = [&]() -> Eigen::VectorXd {
      return solution.col(c).cwiseMax(lower.col(c)).cwiseMin(upper.col(c));
    };
    const double negligible = 1e-7 * solution.col(c).cwiseAbs().maxCoeff();
    for (int round = 0; round < 16 && (clamped() - solution.col(c)).cwiseAbs().maxCoeff() > negligible;
         ++round) {
      progress.report(0);
      springs.coeffs() =
          (clamped().array() != solution.col(c).array()).select(1e-4 * std::pow(4, round) * stiffness, 0);
      solution.col(c) = solveAbout(
          trend.col(c), {equations.matrix + springs, equations.rightSides.col(c) + springs * clamped()},
          std::max(amount, leastAmount_));
    }
    solution.col(c) = clamped();
  }
  return solution;
}

template class PenalisedSystem<2>;
template class PenalisedSystem<3>;

}  // namespace simplex_splines
