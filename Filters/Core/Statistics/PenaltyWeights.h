#pragma once

// The weights of the three terms of the smoothing penalty. A penalised fit is the most probable value of a
// Gaussian random field whose precision operator is the penalty, so these weights also describe that field:
// its spectral density at wave number k is 1 / (bending k^4 + membrane k^2 + mass).

#include <algorithm>
#include <boost/math/constants/constants.hpp>
#include <cmath>

namespace simplex_splines {

/// Relative to the squared residual of a point of weight 1.
struct PenaltyWeights {
  double bending = 0;   ///< on the integral of the squared Hessian, as in a thin plate
  double membrane = 0;  ///< on the integral of the squared gradient
  double mass = 0;      ///< on the integral of the squared value, which draws the field to its trend

  /// The field's variance in wave numbers above k, in units of the noise variance. It is the integral of the
  /// spectral density, exact without a mass term. The mass term is taken at its largest effect, which is at
  /// k.
  [[nodiscard]] double varianceBeyond(double k, int dimension) const {
    using boost::math::double_constants::pi;
    // The closed forms divide by both weights, so a missing term is replaced by one that is negligible.
    constexpr double negligibleShare = 1e-12;
    const double a = std::max(bending, negligibleShare * membrane / (k * k));
    const double b = std::max(membrane + mass / (k * k), negligibleShare * a * k * k);
    if (dimension == 2) return std::log1p(b / (a * k * k)) / (4 * pi * b);
    return std::atan(std::sqrt(b / a) / k) / (2 * pi * pi * std::sqrt(a * b));
  }
};

}  // namespace simplex_splines
