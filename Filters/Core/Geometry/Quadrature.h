#pragma once

// Quadrature on a simplex of any dimension, exact for polynomials up to a chosen degree. The rules are those
// of Grundmann and Moeller.

#include "Geometry/MultiIndex.h"
#include "Geometry/Simplex.h"

namespace simplex_splines {

template <int CornerCount>
struct QuadraturePoint {
  std::array<double, CornerCount> barycentric{};
  double weight = 0;

  /// The position of this point in the simplex with these corners.
  template <class PointList>
  [[nodiscard]] typename PointList::value_type in(const PointList& corners) const {
    typename PointList::value_type p = corners[0];
    for (int k = 1; k < CornerCount; ++k) p += barycentric[k] * (corners[k] - corners[0]);
    return p;
  }
};

/// A rule that is exact for polynomials up to `degree`. The weights sum to 1, so it gives the mean over the
/// simplex; multiply by the volume for the integral. Some weights are negative.
template <int CornerCount>
std::vector<QuadraturePoint<CornerCount>> simplexQuadrature(int degree) {
  constexpr int dimension = CornerCount - 1;
  const int order = degree / 2;
  const int exactDegree = 2 * order + 1;
  std::vector<QuadraturePoint<CornerCount>> rule;
  for (int i = 0; i <= order; ++i) {
    const double denominator = exactDegree + dimension - 2 * i;
    const double weight = std::pow(-1, i) * std::pow(denominator, exactDegree) * factorial(dimension) /
                          (std::pow(4, order) * factorial(i) * factorial(exactDegree + dimension - i));
    for (const auto& index : multiIndices<CornerCount>(order - i)) {
      QuadraturePoint<CornerCount>& point = rule.emplace_back();
      point.weight = weight;
      for (int k = 0; k < CornerCount; ++k) point.barycentric[k] = (2 * index[k] + 1) / denominator;
    }
  }
  return rule;
}

}  // namespace simplex_splines
