#include <gtest/gtest.h>

#include "Core/Fitting/Fits.h"
#include "Fitting/Adaptive/Roughness.h"

namespace simplex_splines {
namespace {

/// The scale that an exact fit to a field over the unit square gives a place.
template <class Field>
LocalPenaltyScale<2> scaleAt(const Point<2>& place, const Field& field) {
  Points<2> points = Random(1).points<2>(8000);
  points.insert(points.end(), {Point<2>::Zero(), Point<2>::Ones()});
  const FitSetup<2> setup = preparedWith<2>({}, samplesOf<2>(field, points));
  MeshFit<2> fit(setup.problem, evenSpaceOf(setup.problem, 20), {});
  const Mesh<2>& mesh = fit.space()->mesh();
  return Roughness<2>(fit, {}).scalesOn(mesh)[CellLocator<2>(mesh, 1e-13).locate(setup.frame.toModel(place))];
}

// The expected values follow the rule in docs/method.md.

TEST(Roughness, OfABowlIsTypicalEverywhereAndHasNoDirection) {
  const auto scale = scaleAt({0.31, 0.72}, [](const Point<2>& p) { return 7 * p.squaredNorm(); });
  EXPECT_NEAR(scale.bendingFactor, std::pow(1.3, -0.8), 1e-3);
  EXPECT_NEAR(scale.membraneFactor, std::pow(1.3, -0.3), 1e-3);
  EXPECT_LT((scale.onGradients - Eigen::Matrix2d::Identity()).norm(), 1e-6);
}

TEST(Roughness, OfAValleyEasesThePenaltyAcrossIt) {
  const Point<2> across(0.6, 0.8);
  const auto scale = scaleAt({0.31, 0.72}, [&](const Point<2>& p) { return std::pow(across.dot(p), 2); });
  const double eased = std::pow((1 / 1.3 + 0.03) / 0.03, -0.2 / 2);
  EXPECT_LT((scale.onGradients * across - eased * across).norm(), 1e-3);
  EXPECT_NEAR(scale.onGradients.determinant(), 1, 1e-12);
}

TEST(Roughness, FollowsTheSquaredCurvature) {
  // The squared curvature is exp(4 x), whose geometric mean is its value in the middle.
  const auto field = [](const Point<2>& p) { return std::exp(2 * p.x()); };
  for (const double x : {0.29, 0.71}) {
    const double expected = std::pow(std::exp(4 * (x - 0.5)) + 0.3, -0.8);
    EXPECT_NEAR(scaleAt({x, 0.52}, field).bendingFactor / expected, 1, 0.02);
  }
}

TEST(Roughness, OfAConstantLeavesThePenaltyAlone) {
  EXPECT_EQ(scaleAt({0.31, 0.72}, [](const Point<2>&) { return 5.0; }).bendingFactor, 1);
}

}  // namespace
}  // namespace simplex_splines
