#include <gtest/gtest.h>

#include "Core/Fitting/Fits.h"
#include "Fitting/System/MeshFit.h"
#include "Fitting/System/Penalty.h"

namespace simplex_splines {
namespace {

/// Minimises x'Ax / 2 - b'x over x >= 0, by the projected Gauss-Seidel method.
Eigen::VectorXd nonNegativeMinimum(const Eigen::MatrixXd& a, const Eigen::VectorXd& b) {
  Eigen::VectorXd x = Eigen::VectorXd::Zero(b.size());
  for (int sweep = 0; sweep < 500; ++sweep) {
    for (Eigen::Index i = 0; i < x.size(); ++i)
      x[i] = std::max(0.0, x[i] + (b[i] - a.col(i).dot(x)) / a(i, i));
  }
  return x;
}

TEST(PenalisedSystem, WithinLimitsIsTheConstrainedMinimumAndNotTheClampedOne) {
  constexpr double weight = 0.01;
  const auto ripples = [](const Point<2>& p) { return std::sin(9 * p.x()) * std::sin(7 * p.y()); };
  const FitProblem<2> problem =
      preparedWith<2>({weight}, samplesOf<2>(ripples, Random(1).points<2>(500))).problem;
  const SharedSpace<2> space = evenSpaceOf(problem, 4);
  const Index cells = space->mesh().cellCount();
  const NormalEquations equations = normalEquations(
      *space->basis(BasisUse::Values, {}), space->coefficientCount(), problem.data,
      Groups<>::byKey(cells, problem.locateIn(space->mesh())), std::vector<double>(cells), nullptr);
  const SparseMatrix penalty = penaltyOf(*space, {problem.smoothing.unitPenalty(2, problem.spacing)});
  const Eigen::MatrixXd lowerTriangle = SparseMatrix(equations.matrix + weight * penalty);
  const Eigen::VectorXd expected =
      nonNegativeMinimum(lowerTriangle.selfadjointView<Eigen::Lower>(), equations.rightSides);

  const PenalisedSystem<2> system(*space, equations, penalty);
  const Eigen::MatrixXd free = system.solve(equations, weight);
  const Eigen::MatrixXd zero = Eigen::MatrixXd::Zero(free.rows(), 1);
  const Eigen::MatrixXd limited =
      system.solveWithin(equations, weight, free, zero, zero.array() + infinity, {});
  EXPECT_LT((limited - expected).norm() / (free.cwiseMax(0) - expected).norm(), 2e-5);
}

TEST(PenalisedSystem, GivesEachSideOfAFaultItsOwnPlaneUnderTension) {
  const auto blocks = [](const Point<2>& p) { return p.x() < 0.5 ? p.x() + 2 * p.y() : 5 - 3 * p.y(); };
  FitInput<2> input = samplesOf<2>(blocks, Random(2).points<2>(60));
  input.domain = unitBox<2>(1);
  input.breaks.faults = {{Point<2>(0.5, -1), Point<2>(0.5, 2)}};
  FitOptions options;
  options.refinement = Refinement::Fixed;
  options.smoothing = Smoothing{100, 1};
  EXPECT_LT(innerErrorOf<2>(*fitSpline(input, options).model, blocks), 1e-9);
}

}  // namespace
}  // namespace simplex_splines
