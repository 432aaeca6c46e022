#include <gtest/gtest.h>

#include "Errors/Calibration.h"
#include "Reference/Samples.h"

namespace simplex_splines {
namespace {

TEST(Calibration, FindsHowTheErrorsDependOnScaleAndRoughness) {
  const auto trueFactor = [](const Surroundings& at) {
    return 5 * std::pow(at.scale, 0.8) * std::pow(at.roughness[1], 0.8);
  };
  Random random(1);
  const auto randomSurroundings = [&](double reach) {
    const auto spread = [&] { return std::exp(random.uniform(-reach, reach)); };
    return Surroundings{spread(), {spread(), spread()}, 1, spread()};
  };
  std::vector<HeldOutError> errors(20'000);
  for (HeldOutError& error : errors) {
    error.surroundings = randomSurroundings(3);
    error.square = trueFactor(error.surroundings) * std::pow(random.normal(), 2);
  }
  const Calibration calibration(errors);
  for (int i = 0; i < 100; ++i) {
    const Surroundings at = randomSurroundings(2.5);
    EXPECT_NEAR(calibration.factorAt(at) / trueFactor(at), 1, 0.125);
  }
}

TEST(Calibration, IntervalsHoldWithHeavyTailsAndWildValuesDoNotWidenThem) {
  Random random(2);
  std::vector<HeldOutError> errors(20'000);
  // Laplace's distribution, whose 95% interval is log(20) either way.
  for (HeldOutError& error : errors) error.square = std::pow(std::log(1 - random.uniform()), 2);
  for (size_t i = 0; i < 20; ++i) errors[i].square = 1e12;
  EXPECT_NEAR(1.96 * std::sqrt(Calibration(errors).factorAt({})), std::log(20), 0.08);
}

TEST(Calibration, ExactPredictionsGiveATinyPositiveFactor) {
  const double factor = Calibration(std::vector<HeldOutError>(10)).factorAt({});
  EXPECT_GT(factor, 0);
  EXPECT_LT(factor, 1e-30);
}

}  // namespace
}  // namespace simplex_splines
