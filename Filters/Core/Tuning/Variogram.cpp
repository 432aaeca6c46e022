#include "Tuning/Variogram.h"

namespace simplex_splines {
namespace {

/// The Green's function of 1 - Laplacian less that of the Laplacian, shifted to start at 0, without its
/// constant factor.
double profile(int dimension, double square) {
  const double x = std::sqrt(square);
  if (dimension == 3) return x < 1e-3 ? x / 2 - square / 6 + x * square / 24 : (x + std::expm1(-x)) / x;
  const double logarithm = std::log(x / 2) + boost::math::double_constants::euler;
  if (x < 1e-2) return square / 4 * (1 - logarithm) + square * square / 64 * (1.5 - logarithm);
  return logarithm + (x < 40 ? std::cyl_bessel_k(0.0, x) : 0);
}

}  // namespace

Variogram::Table Variogram::tabulate(int dimension) {
  Table table;
  for (int exponent = lowestExponent; exponent < highestExponent; ++exponent) {
    const double step = std::ldexp(1.0, exponent - stepBits);
    for (int i = 1 << stepBits; i < 2 << stepBits; ++i) {
      const double middle = (i + 0.5) * step;
      const double first = profile(dimension, i * step);
      const double centre = profile(dimension, middle);
      const double last = profile(dimension, (i + 1) * step);
      const double slope = (last - first) / step;
      const double bend = 2 * (first - 2 * centre + last) / (step * step);
      table.push_back({centre - middle * (slope - middle * bend), slope - 2 * middle * bend, bend});
    }
  }
  return table;
}

Variogram::Variogram(int dimension, double inner, double outer)
    : innerRate_(1 / (inner * inner)), outerRate_(1 / (outer * outer)) {
  static const std::array<Table, 2> tables{tabulate(2), tabulate(3)};
  table_ = tables[dimension - 2].data();
  const double factor =
      1 / (2 * (dimension - 1) * boost::math::double_constants::pi * (innerRate_ - outerRate_));
  innerFactor_ = dimension == 2 ? factor : factor / inner;
  outerFactor_ = dimension == 2 ? factor : factor / outer;
  sill_ = dimension == 2 ? factor * std::log(outer / inner) : innerFactor_ - outerFactor_;
}

}  // namespace simplex_splines
