#include <gtest/gtest.h>

#include "Core/Fitting/Fits.h"
#include "Fitting/Adaptive/Marking.h"

namespace simplex_splines {
namespace {

TEST(Marking, LeavesLessThanTheBudgetInTheOtherCells) {
  const std::vector<double> errors{2, 0, 8, 1, 4};
  EXPECT_EQ(markLargest(errors, 0), (std::vector<Index>{2, 4, 0, 3}));
  EXPECT_EQ(markLargest(errors, 3), (std::vector<Index>{2, 4, 0}));
  EXPECT_EQ(markLargest(errors, 6.5), (std::vector<Index>{2, 4}));
  EXPECT_TRUE(markLargest(errors, 16).empty());
}

/// The share of the squared residuals on a coarse mesh that the indicator expects finer cells to remove.
double removableShare(double smoothingWeight) {
  const FitSetup<2> setup =
      preparedWith<2>({smoothingWeight}, samplesOf<2>(franke<2>, Random(1).points<2>(2000), 0.1));
  MeshFit<2> fit(setup.problem, evenSpaceOf(setup.problem, 6), {});
  const std::vector<double> squares = removableSquares(fit, {});
  const std::vector<CellError>& errors = fit.errors({});
  return std::accumulate(squares.begin(), squares.end(), 0.0) /
         std::accumulate(errors.begin(), errors.end(), CellError()).weightedSquares;
}

TEST(Marking, TakesResidualsForSignalOnlyWhereThePenaltyAllowsIt) {
  // With no noise, a thin plate keeps a sixteenth of its unresolved variance in cells of a quarter of the
  // side.
  EXPECT_NEAR(removableShare(1e-9), 15.0 / 16, 0.02);
  EXPECT_LT(removableShare(100), 1.1e-5);
}

}  // namespace
}  // namespace simplex_splines
