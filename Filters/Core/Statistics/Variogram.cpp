#include "Statistics/Variogram.h"
#include <boost/math/constants/constants.hpp>

namespace simplex_splines {
namespace {

/// What each of the two lengths contributes to the variogram, for a squared distance in units of that length:
/// the Green's function of (1 - Laplacian) less that of the Laplacian, shifted to start at 0, and without its
/// constant factor. The Laplacian's part cancels between the two lengths, and removes the singularity at 0.
double profile(int dimension, double square) {
  // Below these distances the closed forms lose more digits to cancellation than their series leave out.
  constexpr double seriesBelowIn3D = 1e-3;
  constexpr double seriesBelowIn2D = 1e-2;
  // Beyond this distance K0 is below the rounding of the logarithm.
  constexpr double besselVanishesAt = 40;
  const double x = std::sqrt(square);
  if (dimension == 3)
    return x < seriesBelowIn3D ? x / 2 - square / 6 + x * square / 24 : (x + std::expm1(-x)) / x;
  const double logarithm = std::log(x / 2) + boost::math::double_constants::euler;
  if (x < seriesBelowIn2D) return square / 4 * (1 - logarithm) + square * square / 64 * (1.5 - logarithm);
  return logarithm + (x < besselVanishesAt ? std::cyl_bessel_k(0.0, x) : 0);
}

}  // namespace

std::vector<Variogram::Parabola> Variogram::tabulate(const std::function<double(double)>& function,
                                                     int endExponent) {
  std::vector<Parabola> table;
  for (int exponent = lowestExponent; exponent < endExponent; ++exponent) {
    const double step = std::ldexp(1.0, exponent - stepBits);
    for (int i = 1 << stepBits; i < 2 << stepBits; ++i) {
      const double middle = (i + 0.5) * step;
      const double first = function(i * step);
      const double centre = function(middle);
      const double last = function((i + 1) * step);
      const double slope = (last - first) / step;
      const double bend = 2 * (first - 2 * centre + last) / (step * step);
      table.push_back({centre - middle * (slope - middle * bend), slope - 2 * middle * bend, bend});
    }
  }
  return table;
}

Variogram::Variogram(int dimension, double innerLength, double outerLength)
    : innerRate_(1 / (innerLength * innerLength)), outerRate_(1 / (outerLength * outerLength)) {
  static const std::array<std::vector<Parabola>, 2> tables{
      tabulate([](double square) { return profile(2, square); }),
      tabulate([](double square) { return profile(3, square); })};
  table_ = tables[dimension - 2].data();
  const double factor =
      1 / (2 * (dimension - 1) * boost::math::double_constants::pi * (innerRate_ - outerRate_));
  innerFactor_ = dimension == 2 ? factor : factor / innerLength;
  outerFactor_ = dimension == 2 ? factor : factor / outerLength;
  sill_ = dimension == 2 ? factor * std::log(outerLength / innerLength) : innerFactor_ - outerFactor_;
}

VariogramTable::VariogramTable(int dimension, double innerLength, double outerLength) {
  const Variogram variogram(dimension, innerLength, outerLength);
  table_ = Variogram::tabulate(variogram, highestExponent);
  sill_ = variogram.sill();
}

}  // namespace simplex_splines
