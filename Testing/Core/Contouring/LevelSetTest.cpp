#include "Contouring/LevelSet.h"
#include "Contouring/SplineField.h"
#include "Core/Variants.h"
#include "Reference/RandomModel.h"

namespace simplex_splines {
namespace {

TEST(LevelSet, DoesNotDependOnTheThreadCount) {
  Random random(4);
  const SplineModel<3> model = randomModel(unitBox<3>(1), 2, random);
  const auto trace = [&] {
    return traceLevelSet<3>(SplineField<3>(model, Bound::Fit, 0), model.domain(), 0.1, 1e-2);
  };
  const LevelSet<3> alone = withThreads(1, trace);
  const LevelSet<3> together = withThreads(4, trace);
  EXPECT_GT(alone.cells.size(), 1000U);
  EXPECT_TRUE(alone.points == together.points && alone.cells == together.cells);
}

}  // namespace
}  // namespace simplex_splines
