#include <gtest/gtest.h>

#include "Reference/Glpk.h"
#include "Reference/RandomModel.h"

namespace simplex_splines {
namespace {

TEST(CoveringProgram, ReachesTheOptimumOfGlpk) {
  for (const BoundProgram& program :
       {BoundProgram(unitBox<2>(5), 3000, Random(1)), BoundProgram(unitBox<2>(15), 500, Random(2)),
        BoundProgram(unitBox<3>(3), 2000, Random(3))}) {
    const Eigen::VectorXd x = solveCovering(program.rows, program.demands, program.costs);
    EXPECT_GE(x.minCoeff(), 0);
    EXPECT_GE((program.rows * x - program.demands).minCoeff(), -1e-9);
    EXPECT_NEAR(program.costs.dot(x) / optimumByGlpk(program.rows, program.demands, program.costs, 100), 1,
                1e-7);
  }
}

}  // namespace
}  // namespace simplex_splines
