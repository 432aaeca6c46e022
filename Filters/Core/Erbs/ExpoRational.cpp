#include "Erbs/ExpoRational.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include <boost/math/interpolators/quintic_hermite.hpp>
#include <boost/math/quadrature/gauss.hpp>

namespace simplex_splines {
namespace {

/// The integrand psi(t) = exp(-(t - 1/2)^2 / (t (1 - t))) and its derivative.
std::array<double, 2> expoRationalBell(double t) {
  // This near to the ends psi is below 1e-100, and at the ends the formula would divide by 0.
  if (t < 1e-3 || t > 1 - 1e-3) return {0, 0};
  const double product = t * (1 - t);
  const double bell = std::exp(-(t - 0.5) * (t - 0.5) / product);
  return {bell, bell * (1 - 2 * t) / (4 * product * product)};
}

/// The integral of psi from 0 to t has no closed form. So it is tabulated by Gauss quadrature, and
/// interpolated by quintic Hermite pieces, for which psi and its derivative supply the derivatives.
auto tabulateBellIntegral() {
  constexpr int steps = 1024;
  std::vector<double> integrals;
  std::vector<double> bells;
  std::vector<double> slopes;
  double integral = 0;
  for (int i = 0; i <= steps; ++i) {
    const double t = static_cast<double>(i) / steps;
    integrals.push_back(integral);
    bells.push_back(expoRationalBell(t)[0]);
    slopes.push_back(expoRationalBell(t)[1]);
    integral += boost::math::quadrature::gauss<double, 7>::integrate(
        [](double s) { return expoRationalBell(s)[0]; }, t, t + 1.0 / steps);
  }
  return boost::math::interpolators::cardinal_quintic_hermite(std::move(integrals), std::move(bells),
                                                              std::move(slopes), 0.0, 1.0 / steps);
}

}  // namespace

std::array<double, 3> expoRational(double t) {
  static const auto integral = tabulateBellIntegral();
  static const double scale = 0.5 / integral(0.5);
  if (!(t > 0 && t < 1)) return {t > 0 ? 1.0 : 0.0, 0, 0};
  const auto [bell, slope] = expoRationalBell(t);
  // The function satisfies B(t) = 1 - B(1 - t). Integrating from the nearer end keeps that symmetry.
  const double nearEnd = std::max(0.0, scale * integral(std::min(t, 1 - t)));
  return {t <= 0.5 ? nearEnd : 1 - nearEnd, scale * bell, scale * slope};
}

}  // namespace simplex_splines
