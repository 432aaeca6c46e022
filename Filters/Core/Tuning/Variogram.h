#pragma once

#include <cstring>
#include "Tuning/Stiffness.h"

namespace simplex_splines {

/// Half the expected squared difference of the random field whose precision is (1/inner^2 - Laplacian) times
/// (1/outer^2 - Laplacian). Kriging with it is what the penalised fit tends to on ever finer meshes. The
/// field is smooth below the inner length, and forgets its values beyond the outer one, which must be clearly
/// larger.
class Variogram {
 public:
  Variogram(int dimension, double inner, double outer);

  double operator()(double squaredDistance) const {
    return innerFactor_ * profileAt(squaredDistance * innerRate_) -
           outerFactor_ * profileAt(squaredDistance * outerRate_);
  }
  [[nodiscard]] double sill() const { return sill_; }

 private:
  static constexpr int stepBits = 5;
  static constexpr int lowestExponent = -100;
  static constexpr int highestExponent = 80;
  using Table = std::vector<std::array<double, 3>>;
  static Table tabulate(int dimension);

  /// Parabolas between numbers with a short mantissa, so that the bits of the argument find their own.
  [[nodiscard]] double profileAt(double square) const {
    if (square < 0x1p-100) return 0;
    square = std::min(square, 0x1p79);
    std::uint64_t bits = 0;
    std::memcpy(&bits, &square, sizeof bits);
    const auto& [a, b, c] = table_[(bits >> (52 - stepBits)) - ((1023U + lowestExponent) << stepBits)];
    return a + square * (b + square * c);
  }

  const std::array<double, 3>* table_;
  double innerRate_;
  double outerRate_;
  double innerFactor_;
  double outerFactor_;
  double sill_;
};

}  // namespace simplex_splines
