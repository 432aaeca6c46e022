#include <gtest/gtest.h>

#include <Eigen/Eigenvalues>
#include "Faults/CutParts.h"
#include "Faults/FaultLayout.h"
#include "Fitting/System/FitProblem.h"
#include "Fitting/System/Penalty.h"
#include "Splines/Dms/CutSpace.h"

namespace simplex_splines {
namespace {

/// A cube with one fault right through it, and one that crosses that and ends inside.
struct CutCube {
  explicit CutCube(int degree)
      : faults(layOutFaults<3>({{{0.23, 0, 0},
                                 {0.41, 1, 0},
                                 {0.72, 1, 1},
                                 {0.54, 0, 1},
                                 {0, 0, 0.42},
                                 {1, 0, 0.55},
                                 {1, 0.8, 0.58},
                                 {0, 0.8, 0.45}},
                                {{0, 1, 2}, {0, 3, 2}, {4, 5, 6}, {4, 6, 7}}},
                               domain)),
        space(cutByFaults(DmsSpace<3>(boxMesh<3>(box, {3, 3, 3}), degree), faults)) {}

  Box<3> box{Point<3>::Zero(), Point<3>::Ones()};
  Domain<3> domain{boxMesh<3>(box), 1e-13};
  std::shared_ptr<const FaultSet<3>> faults;
  std::shared_ptr<const DmsSpace<3>> space;
};

TEST(CutSpace, AnySplineIsSmoothAcrossCellsAndJumpsOnlyAtFaults) {
  for (const int degree : {2, 3}) {
    const CutCube cube(degree);
    const auto spline = cube.space->spline(Eigen::VectorXd::Random(cube.space->coefficientCount()), {});
    const auto changeAt = [&](const Point<3>& p) {
      const Point<3> step = 1e-8 * Point<3>(0.8, -0.5, 0.3);
      const Points<3> sides{p - step, p + step};
      std::array<Jet<3, 1>, 2> jets;
      spline->jetsAt(sides.data(), locateAll(sides, *cube.space, cube.domain).data(), 2, jets.data());
      return std::abs(jets[0].value() - jets[1].value()) +
             (jets[0].tangent().gradient - jets[1].tangent().gradient).norm();
    };
    const std::vector<CellSide> sides = innerSides(cube.space->adjacency());
    for (size_t i = 0; i < sides.size(); i += 3) {
      const FacetCorners<3> facet = without(cube.space->mesh().corners(sides[i].cell), sides[i].side);
      EXPECT_LT(changeAt(0.61 * facet[0] + 0.27 * facet[1] + 0.12 * facet[2]), 1e-4);
    }
    EXPECT_GT(changeAt({0.23 + 0.18 * 0.9 + 0.31 * 0.2, 0.9, 0.2}), 0.1);
  }
}

TEST(CutSpace, TheCopiesOfACellFillIt) {
  const CutCube cube(2);
  double volume = 0;
  for (Index copy = 0; copy < cube.space->mesh().cellCount(); ++copy) {
    for (const Polytope<3>& part : partsOfCopy(*cube.space->cuts(), copy, cube.space->mesh().corners(copy))) {
      for (const Corners<3>& simplex : part.simplices()) volume += determinant<3>(simplex) / 6;
    }
  }
  EXPECT_NEAR(volume, 1, 1e-12);
}

TEST(CutSpace, BendingLeavesOnlyAPlaneInEachBlockFree) {
  const CutCube cube(2);
  const SparseMatrix lower = penaltyOf<3>(*cube.space, {{1, 0, 0}, {}, JumpWeight::Reduced});
  const Eigen::VectorXd energies =
      Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(Eigen::MatrixXd(lower), Eigen::EigenvaluesOnly)
          .eigenvalues();
  EXPECT_GT(energies[0], -1e-9);
  EXPECT_LT(energies[7], 1e-9);
  EXPECT_GT(energies[8], 1e-3);
}

}  // namespace
}  // namespace simplex_splines
