#include <gtest/gtest.h>

#include <boost/math/quadrature/exp_sinh.hpp>

#include "Geometry/Simplex.h"
#include "Statistics/PenaltyWeights.h"
#include "Statistics/Variogram.h"

namespace simplex_splines {
namespace {

using boost::math::double_constants::pi;

TEST(Variogram, IsTheGreensFunctionOfThePenalty) {
  const double inner = 0.02;
  const double outer = 0.3;
  const double gap = 1 / (inner * inner) - 1 / (outer * outer);
  const Variogram plane(2, inner, outer);
  const Variogram space(3, inner, outer);
  for (const double r : {1e-4, 0.003, 0.05, 0.7, 9.0}) {
    const double inPlane =
        (std::cyl_bessel_k(0.0, r / outer) - std::cyl_bessel_k(0.0, r / inner)) / (2 * pi * gap);
    const double inSpace = (std::exp(-r / outer) - std::exp(-r / inner)) / (4 * pi * r * gap);
    EXPECT_NEAR(plane(r * r) / (plane.sill() - inPlane), 1, 1e-5);
    EXPECT_NEAR(space(r * r) / (space.sill() - inSpace), 1, 1e-5);
  }
}

TEST(PenaltyWeights, VarianceOfShortWavesIsTheIntegralOfTheSpectrum) {
  boost::math::quadrature::exp_sinh<double> quadrature;
  for (const PenaltyWeights weights : {PenaltyWeights{2, 0, 0}, PenaltyWeights{0.1, 30, 0}}) {
    const auto spectrum = [&](double k) { return 1 / (weights.bending * k * k + weights.membrane); };
    const double inPlane =
        quadrature.integrate([&](double k) { return spectrum(k) / k; }, 5.0, infinity) / (2 * pi);
    const double inSpace = quadrature.integrate(spectrum, 5.0, infinity) / (2 * pi * pi);
    EXPECT_NEAR(weights.varianceBeyond(5, 2) / inPlane, 1, 1e-6);
    EXPECT_NEAR(weights.varianceBeyond(5, 3) / inSpace, 1, 1e-6);
  }
}

}  // namespace
}  // namespace simplex_splines
