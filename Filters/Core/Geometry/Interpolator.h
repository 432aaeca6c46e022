#pragma once

#include "Geometry/BoxTree.h"
#include "Geometry/CellLocator.h"

namespace simplex_splines {

/// A weighted mean of some vertices.
template <int Dim>
struct Stencil {
  Cell<Dim> vertices{};
  std::array<double, Dim + 1> weights{1};

  /// `valueAt(vertex)` gives a number. Equal values give exactly that value.
  template <class ValueAt>
  [[nodiscard]] double mean(const ValueAt& valueAt) const {
    const double first = valueAt(vertices[0]);
    double sum = 0;
    for (int k = 1; k <= Dim; ++k) sum += weights[k] * (valueAt(vertices[k]) - first);
    return first + sum;
  }
};

/// The barycentric coordinates of a point that lies in the simplex but for rounding. They are exact at the
/// corners and never negative, however flat the simplex is.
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

/// Where the nearest point of a segment lies: 0 at its start, 1 at its end.
template <int Dim>
double shareAlong(const Point<Dim>& from, const Point<Dim>& to, const Point<Dim>& p) {
  const Point<Dim> edge = to - from;
  return edge.isZero(0) ? 0 : std::clamp(edge.dot(p - from) / edge.dot(edge), 0.0, 1.0);
}

/// Linear interpolation on a mesh in model coordinates. Outside, the nearest point of the mesh stands in.
template <int Dim>
class Interpolator {
 public:
  /// If there are no cells, it interpolates between the vertices `onLine`, which must not be empty then.
  explicit Interpolator(Mesh<Dim> mesh, std::vector<Index> onLine = {});

  [[nodiscard]] Stencil<Dim> at(const Point<Dim>& p) const;

 private:
  Mesh<Dim> mesh_;
  CellLocator<Dim> locator_;
  std::vector<Facet<Dim>> rim_;
  BoxTree<Dim> rimTree_;
};

}  // namespace simplex_splines
