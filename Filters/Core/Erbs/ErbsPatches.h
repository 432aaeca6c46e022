#pragma once

// The local patches of an ERBS surface. Each belongs to an edge of the TIN, and is evaluated within a
// triangle next to that edge as a deviation from the triangle's plane. The bilinear patch is that of Dalmo et
// al. (2014), section 3, equation (4). The rule for non-convex pairs of triangles and the cubic Hermite
// patches are not in the paper.

#include "Erbs/ErbsTin.h"
#include "Erbs/ErbsWeights.h"

namespace simplex_splines {

/// The patch through the four vertices of two neighbouring triangles, at a point in one of them. Its value is
/// that triangle's plane plus `farWeight` times the height of the fourth, far vertex above the plane.
///
/// The patch is bilinear if the quadrilateral is convex. Otherwise no bilinear map is one to one, and
/// Floater's mean value coordinates take its place: they too are smooth inside, and linear along the four
/// outer edges.
template <int Order>
struct PairPatch {
  PairPatch() = default;

  /// `here` holds the barycentric coordinates of the point. `far` is the vertex across the edge opposite
  /// corner c.
  PairPatch(const Corners<2>& corners, const JetTriple<Order>& here, int c, const Point<2>& far) {
    const int a = (c + 1) % 3;
    const int b = (c + 2) % 3;
    for (int k = 0; k < 3; ++k) {
      farCoordinates[k] =
          determinant<2>({corners[(k + 1) % 3], corners[(k + 2) % 3], far}) / determinant<2>(corners);
    }
    const std::array<double, 3>& there = farCoordinates;
    // Weights of the four vertices that reproduce the point have one degree of freedom: with w = farWeight,
    // corner k has the weight here[k] - w * there[k]. One more condition determines w.
    const bool isConvex = std::min(there[a], there[b]) > 1e-6 * (there[a] + there[b]);
    if (isConvex) {
      // For bilinear weights, the product of the weights at the ends of a diagonal is the same for both
      // diagonals. That is a quadratic equation for w, solved in the form that avoids cancellation.
      const Jet<2, Order> product = here[a] * here[b];
      const Jet<2, Order> middle = there[b] * here[a] + there[a] * here[b] + here[c];
      const Jet<2, Order> root = squareRoot(middle * middle - 4 * (there[a] * there[b] + there[c]) * product);
      farWeight = 2 * product / (middle + root);
      return;
    }
    // For mean value weights, the sum of weight times distance from the point over the ends of a diagonal is
    // the same for both diagonals. That is a linear equation for w.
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
  std::array<double, 3> farCoordinates{};  ///< the barycentric coordinates of the far vertex in the triangle
};

/// The cubic patches of a triangle's three edges. All three interpolate the values and gradients at the
/// corners. They differ only in the middle coefficient, that of the product of the three barycentric
/// coordinates. Each chooses it so that the normal derivative is linear along its own edge, and so agrees
/// with the patch on the other side.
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
      // The foot of the altitude from corner c, as a parameter that runs from 0 to 1 along the edge.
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

  /// The blended deviation of the patches from the triangle's plane, at the barycentric coordinates `here`.
  ///
  /// The surface follows the TIN along the edges in the set `straightEdges` (see hasEdge). With
  /// `onlyInOwnPatch`, such an edge is straightened only in its own patch, so that the other two stay smooth
  /// across their edges. That suffices only if each patch has the weight 1 on its own edge.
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
    /// How the cubic along the edge from a to b deviates from the chord: by a * b * (bends[0] * a + bends[1]
    /// * b) in their barycentric coordinates.
    std::array<double, 2> bends{};
    double middle = 0;            ///< the middle coefficient, without fadingMiddle
    double middleIfStraight = 0;  ///< the middle coefficient if the edge is a breakline
    /// The part of the middle coefficient that grows with the overhang. Through it, a step in the data along
    /// a short edge would cause a large bulge in the triangle. So it applies fully only on the edge, and
    /// fades towards the opposite corner. It is 0 for a quadratic, so quadratics are still reproduced.
    double fadingMiddle = 0;
    /// How far beyond the ends of the edge the foot of the altitude lies, in lengths of the edge.
    double overhang = 0;
  };
  std::array<Edge, 3> edges_;
};

}  // namespace simplex_splines
