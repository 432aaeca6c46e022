#include "Fitting/System/PenalisedSystem.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// The largest Cholesky factor, in bytes. Set by judgement, to leave room on a machine with 8 GB.
constexpr double mostFactorBytes = 6e9;
/// The most memory and the most factorisations in one batch of solves.
constexpr double mostBytesAtOnce = mostFactorBytes / 2;
constexpr double mostSolvesAtOnce = 64;

/// The penalty is given at least this share of the data's weight, so that it fills gaps even without
/// smoothing. It is the root of the rounding error, which leaves half the digits to each of the two.
constexpr double leastPenaltyShare = 1e-8;
/// Each step of iterative refinement shrinks the effect of that floor by about the same share where the data
/// decide, so two reach rounding.
constexpr int refinementSteps = 2;

/// A piece of the domain with too few points leaves a plane undetermined. A ridge, as a share of the
/// diagonal, holds it to the trend. It starts just above rounding and grows until the factorisation succeeds,
/// but ends at 1e-2, where it begins to change the fit.
constexpr double smallestRidge = 1e-14;
constexpr double ridgeFactor = 100;
constexpr int ridgeAttempts = 7;

/// Limits are imposed by the penalty method: springs draw the offending coefficients back, and stiffen round
/// by round. Rigid ones would let the edge of the contact move by only one cell a round. The stiffness is a
/// share of the diagonal, and goes from 1e-4 to 1e5. Set by judgement.
constexpr double firstSpringStiffness = 1e-4;
constexpr double springGrowth = 4;
constexpr int mostSpringRounds = 16;
/// The rounds end when no coefficient is beyond a limit by more than this share of the largest. The rest is
/// clamped.
constexpr double negligibleViolation = 1e-7;

/// An anchor weighs as much as the data do on the mean coefficient. On simulated rivers, a tenth of that
/// still left swings. The anchors make the system so well conditioned that a few sweeps solve it.
constexpr double anchorShare = 1;
constexpr int anchoredSweeps = 30;

/// The floor on the smoothing weight. It compares the diagonals of data and penalty by a geometric mean, in
/// which the coefficients count by their data, so that empty or tiny cells do not decide it.
double leastWeightFor(const Eigen::ArrayXd& dataDiagonal, const SparseMatrix& penalty) {
  constexpr double tiny = 1e-300;
  const Eigen::ArrayXd logRatios = (dataDiagonal.max(tiny) / penalty.diagonal().array().max(tiny)).log();
  return leastPenaltyShare * std::exp((dataDiagonal * logRatios).sum() / dataDiagonal.sum());
}

}  // namespace

template <int Dim>
PenalisedSystem<Dim>::PenalisedSystem(const SplineSpace<Dim>& space, const NormalEquations& equations,
                                      const SparseMatrix& penalty)
    : penalty_(penalty),
      dataDiagonal_(equations.matrix.diagonal()),
      leastWeight_(leastWeightFor(dataDiagonal_, penalty)),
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
  return static_cast<Index>(std::clamp(mostBytesAtOnce / analysis_.bytes(), 1.0, mostSolvesAtOnce));
}

template <int Dim>
Eigen::MatrixXd PenalisedSystem<Dim>::trendOf(const NormalEquations& equations) const {
  return pieces_.isOnePiece() ? Eigen::MatrixXd::Zero(penalty_.rows(), equations.rightSides.cols())
                              : pieces_.of(equations);
}

template <int Dim>
Eigen::MatrixXd PenalisedSystem<Dim>::solve(const NormalEquations& equations, double smoothingWeight) const {
  return solveAbout(trendOf(equations), equations, smoothingWeight);
}

template <int Dim>
Eigen::MatrixXd PenalisedSystem<Dim>::solveAbout(const Eigen::MatrixXd& trend,
                                                 const NormalEquations& equations,
                                                 double smoothingWeight) const {
  Cholesky cholesky(analysis_);
  SparseMatrix system = equations.matrix + std::max(smoothingWeight, leastWeight_) * penalty_;
  const Eigen::VectorXd diagonal = system.diagonal().cwiseAbs() + dataDiagonal_;
  double ridge = smallestRidge;
  for (int attempt = 1;; ++attempt, ridge *= ridgeFactor) {
    system.diagonal() += ridge * diagonal;
    if (cholesky.factorise(system)) break;
    if (attempt == ridgeAttempts)
      refuse("The fit is singular. Are some cells of the mesh nearly flat, or the weights extreme?");
  }
  const Eigen::MatrixXd rightSides =
      equations.rightSides - equations.matrix.selfadjointView<Eigen::Lower>() * trend;
  Eigen::MatrixXd solution = cholesky.solve(rightSides);
  if (smoothingWeight < leastWeight_) {
    // Iterative refinement undoes the ridge and the floor wherever the data decide, and leaves them in gaps.
    system = equations.matrix + smoothingWeight * penalty_;
    for (int step = 0; step < refinementSteps; ++step)
      solution += cholesky.solve(rightSides - system.selfadjointView<Eigen::Lower>() * solution);
  }
  return solution + trend;
}

template <int Dim>
Eigen::MatrixXd PenalisedSystem<Dim>::solveWithin(const NormalEquations& equations, double smoothingWeight,
                                                  Eigen::MatrixXd solution, const Eigen::MatrixXd& lower,
                                                  const Eigen::MatrixXd& upper,
                                                  const Progress& progress) const {
  const Eigen::MatrixXd trend = trendOf(equations);
  const Eigen::ArrayXd stiffness =
      dataDiagonal_ + std::max(smoothingWeight, leastWeight_) * penalty_.diagonal();
  SparseMatrix springs(penalty_.rows(), penalty_.cols());
  springs.setIdentity();
  for (Eigen::Index c = 0; c < solution.cols(); ++c) {
    const auto clamped = [&]() -> Eigen::VectorXd {
      return solution.col(c).cwiseMax(lower.col(c)).cwiseMin(upper.col(c));
    };
    const double negligible = negligibleViolation * solution.col(c).cwiseAbs().maxCoeff();
    for (int round = 0;
         round < mostSpringRounds && (clamped() - solution.col(c)).cwiseAbs().maxCoeff() > negligible;
         ++round) {
      progress.report(0);
      springs.coeffs() = (clamped().array() != solution.col(c).array())
                             .select(firstSpringStiffness * std::pow(springGrowth, round) * stiffness, 0);
      solution.col(c) = solveAbout(
          trend.col(c), {equations.matrix + springs, equations.rightSides.col(c) + springs * clamped()},
          std::max(smoothingWeight, leastWeight_));
    }
    solution.col(c) = clamped();
  }
  return solution;
}

template <int Dim>
Eigen::MatrixXd PenalisedSystem<Dim>::nearestWithin(const NormalEquations& equations, double smoothingWeight,
                                                    const Eigen::MatrixXd& solution,
                                                    const Eigen::MatrixXd& lower,
                                                    const Eigen::MatrixXd& upper) const {
  SparseMatrix system = equations.matrix + std::max(smoothingWeight, leastWeight_) * penalty_;
  system.diagonal().array() += anchorShare * dataDiagonal_.mean();
  const Eigen::VectorXd diagonal = system.diagonal();
  const SparseMatrix whole = system.selfadjointView<Eigen::Lower>();
  // Projected Gauss-Seidel sweeps, on the change from the free solution.
  Eigen::MatrixXd change = solution.cwiseMax(lower).cwiseMin(upper) - solution;
  for (Eigen::Index c = 0; c < change.cols(); ++c) {
    for (int sweep = 0; sweep < anchoredSweeps; ++sweep) {
      for (Eigen::Index i = 0; i < change.rows(); ++i) {
        change(i, c) = std::clamp(change(i, c) - whole.col(i).dot(change.col(c)) / diagonal[i],
                                  lower(i, c) - solution(i, c), upper(i, c) - solution(i, c));
      }
    }
  }
  return (solution + change).cwiseMax(lower).cwiseMin(upper);
}

template class PenalisedSystem<2>;
template class PenalisedSystem<3>;

}  // namespace simplex_splines
