#pragma once

#include "Splines/ErbsTin.h"
#include "Splines/ErbsWeights.h"

// The patch of an edge, within one of its triangles, as that triangle's plane plus a rest.

namespace simplex_splines {

/// The patch over two triangles is the plane plus `farWeight` times the far corner's height above it. It is
/// bilinear if the pair is convex. Otherwise no bilinear map is one to one, and mean value coordinates take
/// its place: they too are smooth inside, and linear along the four outer edges.
template <int Order>
struct PairPatch {
  PairPatch() = default;

  /// `far` lies across the edge opposite the corner c.
  PairPatch(const Corners<2>& corners, const JetTriple<Order>& here, int c, const Point<2>& far) {
    const int a = (c + 1) % 3;
    const int b = (c + 2) % 3;
    for (int k = 0; k < 3; ++k) {
      farCoordinates[k] =
          determinant<2>({corners[(k + 1) % 3], corners[(k + 2) % 3], far}) / determinant<2>(corners);
    }
    const std::array<double, 3>& there = farCoordinates;
    const bool isConvex = std::min(there[a], there[b]) > 1e-6 * (there[a] + there[b]);
    if (isConvex) {
      // Bilinear weights are those in which both diagonals have the same product.
      const Jet<2, Order> product = here[a] * here[b];
      const Jet<2, Order> middle = there[b] * here[a] + there[a] * here[b] + here[c];
      const Jet<2, Order> root = squareRoot(middle * middle - 4 * (there[a] * there[b] + there[c]) * product);
      farWeight = 2 * product / (middle + root);
      return;
    }
    // Mean value weights are those in which, times the distances, both diagonals have the same sum.
    const auto distanceTo = [&](const Point<2>& p) {
      std::array<Jet<2, Order>, 2> offset;
      for (int k = 0; k < 3; ++k) {
        for (int axis = 0; axis < 2; ++axis) offset[axis].addScaled(here[k], corners[k][axis] - p[axis]);
      }
      return squareRoot(offset[0] * offset[0] + offset[1] * offset[1]);
    };
    Jet<2, Order> excess;
    Jet<2, Order> rate = distanceTo(far);
    for (int k = 0; k < 3; ++k) {
      const Jet<2, Order> distance = (k == c ? -1 : 1) * distanceTo(corners[k]);
      excess = excess + distance * here[k];
      rate.addScaled(distance, there[k]);
    }
    if (rate.value() > 0) farWeight = excess / rate;
  }

  Jet<2, Order> farWeight;
  std::array<double, 3> farCoordinates{};  ///< barycentric
};

/// The three cubic patches of a triangle. They take the values and gradients of its corners, and differ in
/// their middle coefficient, which makes the slope across the patch's own edge linear.
class HermitePatches {
 public:
  HermitePatches(const Corners<2>& corners, const std::array<double, 3>& values,
                 const std::array<Point<2>, 3>& gradients) {
    for (int c = 0; c < 3; ++c) {
      const int a = (c + 1) % 3;
      const int b = (c + 2) % 3;
      const Point<2> edge = corners[b] - corners[a];
      const double rise = values[b] - values[a];
      Edge& own = edges_[c];
      own.bends = {gradients[a].dot(edge) - rise, rise - gradients[b].dot(edge)};
      const double foot = edge.dot(corners[c] - corners[a]) / edge.squaredNorm();
      const double within = std::clamp(foot, 0.0, 1.0);
      const Point<2> across = corners[c] - corners[a] - within * edge;
      own.middleIfStraight =
          (gradients[a] + gradients[b]).dot(across) - 2 * (values[c] - values[a] - within * rise);
      own.middle = own.middleIfStraight + 2 * ((1 - within) * own.bends[0] + within * own.bends[1]);
      own.overhang = std::abs(foot - within);
      own.fadingMiddle = 3 * (foot - within) * (own.bends[1] - own.bends[0]);
    }
  }

  /// The blended rests. An edge in `straightEdges`, a bit each, follows the TIN. With `onlyInOwnPatch` the
  /// other patches do not know that, so they stay smooth across their own edges.
  template <int Order>
  [[nodiscard]] Jet<2, Order> rest(const JetTriple<Order>& here, const JetTriple<Order>& weights,
                                   Index straightEdges, bool onlyInOwnPatch) const {
    Jet<2, Order> sum;
    Jet<2, Order> middle;
    for (int c = 0; c < 3; ++c) {
      const Jet<2, Order>& a = here[(c + 1) % 3];
      const Jet<2, Order>& b = here[(c + 2) % 3];
      const Edge& edge = edges_[c];
      const bool isStraight = hasEdge(straightEdges, c);
      middle.addScaled(weights[c], isStraight ? edge.middleIfStraight : edge.middle);
      if (!isStraight && edge.overhang > 0) {
        const Jet<2, Order> distance = Jet<2, Order>::constant(1) + edge.overhang * here[c];
        middle.addScaled(weights[c] / (distance * distance), edge.fadingMiddle);
      }
      if (isStraight && !onlyInOwnPatch) continue;
      const Jet<2, Order> bend = a * b * (edge.bends[0] * a + edge.bends[1] * b);
      sum = sum + (isStraight ? bend - weights[c] * bend : bend);
    }
    return sum + middle * here[0] * here[1] * here[2];
  }

 private:
  struct Edge {
    std::array<double, 2> bends{};
    double middle = 0;
    double middleIfStraight = 0;
    /// A step along a short edge would swell with the overhang, by how many of its lengths the opposite
    /// corner lies beside it. That part of the middle coefficient, which no quadratic has, fades away from
    /// the edge.
    double fadingMiddle = 0;
    double overhang = 0;
  };
  std::array<Edge, 3> edges_;
};

}  // namespace simplex_splines
