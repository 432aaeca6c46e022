#pragma once

// The weights with which a triangle blends the patches of its three edges, from Dalmo et al. (2014), sections
// 4.1 and 4.2. They are computed as jets, so that the surface has exact derivatives.

#include "Erbs/ExpoRational.h"
#include "Geometry/Interpolator.h"
#include "Model/JetArithmetic.h"

namespace simplex_splines {

/// The weights of equations (9), (5) and (7), in that order. Only AngleRatio gives a patch the weight 1 on
/// its own edge, which makes the surface smooth across the edges. Stored models and the filter's panel rely
/// on the order.
enum class Blending { AngleRatio, ErbsTriangles, ModifiedErbsTriangles };

/// One function for each corner of a triangle, or for the edge opposite it.
template <int Order>
using JetTriple = std::array<Jet<2, Order>, 3>;

/// The barycentric coordinates of u, which lies in the triangle up to rounding, with their gradients.
template <int Order>
JetTriple<Order> barycentricJets(const Corners<2>& corners, const Point<2>& u) {
  std::array<double, 3> weights = weightsWithin<2>(corners, u);
  // Within rounding of a corner, the direction from the corner to u is meaningless, and so are the angle
  // ratios. Such a point is moved onto the corner.
  const auto largest = std::max_element(weights.begin(), weights.end()) - weights.begin();
  if (weights[largest] > 1 - 1e-13) weights = weightsWithin<2>(corners, corners[largest]);
  const SimplexForms<2> forms = barycentricForms<2>(corners, u);
  JetTriple<Order> jets;
  for (int k = 0; k < 3; ++k) {
    jets[k].entries[0] = weights[k];
    for (int i = 0; i < Jet<2, Order>::gradientSize; ++i) jets[k].entries[1 + i] = forms[k].gradient[i];
  }
  return jets;
}

template <int Order>
Jet<2, Order> expoRational(const Jet<2, Order>& t) {
  return composed(expoRational(t.value()), t);
}

/// The angle at `corner` between the edge to the corner `from` and the ray to the point, divided by the
/// triangle's whole angle there. At the corner itself it is undefined, and 1/2 is returned.
template <int Order>
Jet<2, Order> angleRatio(const Corners<2>& corners, const JetTriple<Order>& barycentric, int corner,
                         int from) {
  const int to = 3 - corner - from;
  if (barycentric[from].value() == 0 && barycentric[to].value() == 0) return Jet<2, Order>::constant(0.5);
  const Point<2> edge = corners[from] - corners[corner];
  const double along = edge.dot(corners[to] - corners[corner]);
  const double across = determinant<2>(corners);
  return 1 / std::atan2(across, along) *
         angleOf(edge.squaredNorm() * barycentric[from] + along * barycentric[to], across * barycentric[to]);
}

/// Weight k is for the patch of the edge opposite corner k. The three sum to 1.
template <int Order>
JetTriple<Order> erbsWeights(Blending blending, const Corners<2>& corners,
                             const JetTriple<Order>& barycentric) {
  const auto one = Jet<2, Order>::constant(1);
  JetTriple<Order> weights;
  if (blending == Blending::AngleRatio) {
    // The paper's angles alpha, beta and gamma lie at the corners 2, 1 and 0.
    const Jet<2, Order> gamma = expoRational(angleRatio(corners, barycentric, 0, 2));
    weights[1] = expoRational(angleRatio(corners, barycentric, 2, 1)) * (one - gamma);
    weights[2] = expoRational(angleRatio(corners, barycentric, 1, 2)) * gamma;
    weights[0] = one - weights[1] - weights[2];
    return weights;
  }
  for (int k = 0; k < 3; ++k)
    weights[k] = expoRational(blending == Blending::ErbsTriangles ? barycentric[k] : one - barycentric[k]);
  const Jet<2, Order> inverse = one / (weights[0] + weights[1] + weights[2]);
  for (Jet<2, Order>& weight : weights) weight = weight * inverse;
  return weights;
}

}  // namespace simplex_splines
