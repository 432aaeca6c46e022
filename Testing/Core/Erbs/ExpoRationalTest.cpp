#include <gtest/gtest.h>

#include <boost/math/quadrature/tanh_sinh.hpp>

#include "Erbs/ExpoRational.h"

namespace simplex_splines {
namespace {

long double paperBell(long double t) { return std::exp(-(t - 0.5L) * (t - 0.5L) / (t * (1 - t))); }

TEST(ExpoRational, MatchesItsDefiningIntegral) {
  boost::math::quadrature::tanh_sinh<long double> rule;
  const auto integral = [&](long double end) { return rule.integrate(paperBell, 0.0L, end, 1e-16L); };
  const long double whole = integral(1);
  for (int i = 1; i < 997; ++i) {
    const double t = i / 997.0;
    const auto [value, slope, curvature] = expoRational(t);
    EXPECT_NEAR(value, integral(t) / whole, 1e-14) << t;
    EXPECT_NEAR(slope, paperBell(t) / whole, 1e-13) << t;
    EXPECT_NEAR(curvature, (paperBell(t + 1e-7L) - paperBell(t - 1e-7L)) / 2e-7L / whole, 1e-9) << t;
  }
}

TEST(ExpoRational, IsFlatAtAndBeyondItsEnds) {
  for (const double t : {-1.0, 0.0, 1e-300, 1e-4}) {
    EXPECT_EQ(expoRational(t), (std::array{0.0, 0.0, 0.0}));
    EXPECT_EQ(expoRational(1 - t), (std::array{1.0, 0.0, 0.0}));
  }
}

}  // namespace
}  // namespace simplex_splines
