#pragma once

// The variogram that belongs to the smoothing penalty. Kriging with it gives what the penalised fit tends to
// on ever finer meshes, so a penalty can be judged without building a mesh.
//
// The field's precision operator is (1/inner^2 - Laplacian) (1/outer^2 - Laplacian). Its covariance at
// distance r is the operator's Green's function. With g = 1/inner^2 - 1/outer^2, that is
//
//     (K0(r/outer) - K0(r/inner)) / (2 pi g) in 2D,    (exp(-r/outer) - exp(-r/inner)) / (4 pi g r) in 3D.

#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <functional>
#include <vector>

namespace simplex_splines {

class Variogram {
 public:
  /// The outer length must be clearly larger than the inner one, since their two terms are subtracted.
  Variogram(int dimension, double innerLength, double outerLength);

  /// Half the expected squared difference of the field at two places.
  double operator()(double squaredDistance) const {
    return innerFactor_ * profileAt(squaredDistance * innerRate_) -
           outerFactor_ * profileAt(squaredDistance * outerRate_);
  }
  /// The variance of the field, which the variogram approaches at large distances.
  [[nodiscard]] double sill() const { return sill_; }

 private:
  friend class VariogramTable;

  // Kriging evaluates the variogram millions of times, and Bessel functions are slow. So a table holds a
  // parabola for each interval of the squared distance. Each octave has 2^stepBits intervals, which lets the
  // exponent and the leading mantissa bits of the argument serve as the index.

  /// With 32 intervals an octave the relative error is below 1e-5, as VariogramTest checks.
  static constexpr int stepBits = 5;
  /// The table reaches from 2^lowestExponent to 2^highestExponent, beyond any distance that doubles resolve.
  static constexpr int lowestExponent = -100;
  static constexpr int highestExponent = 80;
  static constexpr double lowestSquare = 0x1p-100;
  static constexpr double highestSquare = 0x1p79;
  using Parabola = std::array<double, 3>;
  static std::vector<Parabola> tabulate(const std::function<double(double)>& function,
                                        int endExponent = highestExponent);

  [[nodiscard]] double profileAt(double square) const { return lookUp(table_, square, highestSquare); }
  static double lookUp(const Parabola* table, double square, double highest) {
    constexpr int mantissaBits = 52;
    constexpr unsigned exponentBias = 1023;
    if (square < lowestSquare) return 0;
    square = std::min(square, highest);
    std::uint64_t bits = 0;
    std::memcpy(&bits, &square, sizeof bits);
    const auto& [a, b, c] =
        table[(bits >> (mantissaBits - stepBits)) - ((exponentBias + lowestExponent) << stepBits)];
    return a + square * (b + square * c);
  }

  const Parabola* table_;
  double innerRate_;  ///< one over the squared length
  double outerRate_;
  double innerFactor_;
  double outerFactor_;
  double sill_;
};

/// The same function from a table of its own. That takes a tenth of a millisecond to make, and half the time
/// to read.
class VariogramTable {
 public:
  VariogramTable(int dimension, double innerLength, double outerLength);

  double operator()(double squaredDistance) const {
    return Variogram::lookUp(table_.data(), squaredDistance, highestSquare);
  }
  [[nodiscard]] double sill() const { return sill_; }

 private:
  /// Far beyond any distance in model coordinates.
  static constexpr int highestExponent = 24;
  static constexpr double highestSquare = 0x1p23;

  std::vector<Variogram::Parabola> table_;
  double sill_;
};

}  // namespace simplex_splines
