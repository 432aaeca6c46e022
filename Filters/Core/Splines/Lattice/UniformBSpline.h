#pragma once

// The B-splines of one variable on the integer knots (de Boor, A Practical Guide to Splines, chapter X). In
// the cell from i to i + 1, the B-splines numbered i to i + Degree are not zero.

#include <array>
#include <type_traits>

namespace simplex_splines {

constexpr int lowestLatticeDegree = 2;
constexpr int highestLatticeDegree = 4;

/// The values of those B-splines, or of a derivative of theirs, at the fraction t of the cell.
template <int Degree, int Derivative = 0>
inline std::array<double, Degree + 1> uniformWeights(double t) {
  std::array<double, Degree + 1> weights{};
  if constexpr (Degree == 0) {
    weights[0] = 1;
  } else {
    const auto lower = uniformWeights<Degree - 1, (Derivative > 0 ? Derivative - 1 : 0)>(t);
    for (int k = 0; k < Degree; ++k) {
      const double rising = Derivative > 0 ? 1 : (t + (Degree - 1 - k)) * (1.0 / Degree);
      const double falling = Derivative > 0 ? -1 : 1 - rising;
      weights[k] += falling * lower[k];
      weights[k + 1] += rising * lower[k];
    }
  }
  return weights;
}

/// Calls `use` with the degree as a std::integral_constant, so that its loops have fixed lengths.
template <class Use>
decltype(auto) withLatticeDegree(int degree, const Use& use) {
  if (degree == 2) return use(std::integral_constant<int, 2>());
  if (degree == 3) return use(std::integral_constant<int, 3>());
  return use(std::integral_constant<int, 4>());
}

}  // namespace simplex_splines
