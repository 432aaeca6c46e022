#include <gtest/gtest.h>

#include "Core/Fitting/Fits.h"
#include "Fitting/RowOrder.h"
#include "Intervals/HeldOutFits.h"

namespace simplex_splines {
namespace {

TEST(HeldOutFits, RefitWithTheLocalPenaltyOfTheFit) {
  const auto bank = [](const Point<2>& p) { return std::tanh(30 * (p.x() + 0.3 * p.y() - 0.6)); };
  FitInput<2> input = samplesOf<2>(bank, Random(3).points<2>(1100), 0.03);
  const RowOrder order(input, Ranks::alone());
  FitOptions options = inBoundingBox();
  options.keepsRows = true;
  options.maximumCoefficients = 2000;
  FitResult<2> fit = fitSortedInput(input, options, {});

  // A fold leaves out a tenth of the rows, so the others must keep nearly the residuals that the fit gave
  // them.
  const auto shiftOfKeptRows = [&] {
    const HeldOutFits<2> heldOut(input, fit, options.limits, {});
    Eigen::MatrixXd shifts = -heldOut.residuals;
    for (Index row = 0; row < heldOut.count(); ++row) {
      for (Index fold = 0; fold < countOf(heldOut.foldResiduals); ++fold) {
        if (fold != heldOut.foldOf[row])
          shifts(row, 0) += heldOut.foldResiduals[fold](row, 0) / (countOf(heldOut.foldResiduals) - 1);
      }
    }
    return shifts.norm() / heldOut.residuals.norm();
  };
  EXPECT_LT(shiftOfKeptRows(), 0.045);
  fit.penaltyScales = {};
  EXPECT_GT(shiftOfKeptRows(), 0.2);
}

}  // namespace
}  // namespace simplex_splines
