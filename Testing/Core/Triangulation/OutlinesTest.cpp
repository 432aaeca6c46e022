#include <gtest/gtest.h>

#include "Triangulation/Outlines.h"

namespace simplex_splines {
namespace {

TEST(Outlines, MayCrossAndOverlap) {
  const std::vector<Facet<2>> twoRings{{0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 5}, {5, 6}, {6, 7}, {7, 4}};
  EXPECT_DOUBLE_EQ(
      fillOutlines({{{0, 0}, {2, 0}, {2, 2}, {0, 2}, {1, 1}, {3, 1}, {3, 3}, {1, 3}}, twoRings}).volume(), 6);
  EXPECT_DOUBLE_EQ(
      fillOutlines({{{0, 0}, {2, 0}, {2, 2}, {0, 2}, {2, 1}, {3, 1}, {3, 3}, {2, 3}}, twoRings}).volume(), 6);
}

}  // namespace
}  // namespace simplex_splines
