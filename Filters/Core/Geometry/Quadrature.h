#pragma once

#include "Geometry/MultiIndex.h"
#include "Geometry/Simplex.h"

namespace simplex_splines {

template <int CornerCount>
struct QuadraturePoint {
  std::array<double, CornerCount> barycentric{};
  double weight = 0;

  template <class PointList>
  [[nodiscard]] typename PointList::value_type in(const PointList& corners) const {
    typename PointList::value_type p = corners[0];
    for (int k = 1; k < CornerCount; ++k) p += barycentric[k] * (corners[k] - corners[0]);
    return p;
  }
};

/// Grundmann and Moeller's rule for the mean over a simplex, exact up to the degree. Some weights are
/// negative.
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
