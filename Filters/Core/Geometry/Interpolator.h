#pragma once

// Piecewise linear interpolation on a mesh. A query returns vertices and weights instead of a value, so one
// search serves any number of arrays. A point outside the mesh gets the weights of the nearest point on it.

#include "Geometry/BoxTree.h"
#include "Geometry/CellLocator.h"

namespace simplex_splines {

/// The vertices and weights that interpolate at one point. The weights sum to 1.
template <int Dim>
struct Stencil {
  Cell<Dim> vertices{};
  std::array<double, Dim + 1> weights{1};

  /// The weighted mean of `valueAt(vertex)`. It sums differences from the first value, so that equal values
  /// give exactly that value.
  template <class ValueAt>
  [[nodiscard]] double mean(const ValueAt& valueAt) const {
    const double first = valueAt(vertices[0]);
    double sum = 0;
    for (int k = 1; k <= Dim; ++k) sum += weights[k] * (valueAt(vertices[k]) - first);
    return first + sum;
  }
};

/// The barycentric coordinates of a point that lies in a positively oriented simplex, or outside it only by
/// rounding. They are exact at the corners and never negative, however flat the simplex is.
template <int Dim>
std::array<double, Dim + 1> weightsWithin(const Corners<Dim>& corners, const Point<Dim>& p) {
  std::array<double, Dim + 1> weights{};
  double total = 0;
  for (int k = 0; k <= Dim; ++k) {
    if (corners[k] == p) {
      weights.fill(0);
      weights[k] = 1;
      return weights;
    }
    Corners<Dim> part = corners;
    part[k] = p;
    total += weights[k] = std::max(0.0, determinant<Dim>(part));
  }
  for (double& weight : weights) weight = total > 0 ? weight / total : 1.0 / (Dim + 1);
  return weights;
}

/// The position of the segment's point nearest to p, as a fraction: 0 at `from` and 1 at `to`.
template <int Dim>
double shareAlong(const Point<Dim>& from, const Point<Dim>& to, const Point<Dim>& p) {
  const Point<Dim> edge = to - from;
  return edge.isZero(0) ? 0 : std::clamp(edge.dot(p - from) / edge.dot(edge), 0.0, 1.0);
}

/// The mesh must be in model coordinates (see Frame.h), because point location uses a fixed tolerance.
template <int Dim>
class Interpolator {
 public:
  /// Collinear points have no triangulation. So if the mesh has no cells, the polyline through the vertices
  /// `onLine`, sorted by their coordinates, is used instead. `onLine` must not be empty in that case.
  explicit Interpolator(Mesh<Dim> mesh, std::vector<Index> onLine = {});

  [[nodiscard]] Stencil<Dim> at(const Point<Dim>& p) const;

 private:
  Mesh<Dim> mesh_;
  CellLocator<Dim> locator_;
  std::vector<Facet<Dim>> rim_;  ///< the boundary facets, or the segments of the polyline
  BoxTree<Dim> rimTree_;
};

}  // namespace simplex_splines
