#pragma once

// The tensor-product B-splines on a lattice of equal squares or cubes, in model coordinates. The B-spline of
// node j is not zero in the cells j - degree to j. They are non-negative, sum to 1, and have degree - 1
// continuous derivatives.

#include "Splines/Lattice/Nodes.h"
#include "Splines/Lattice/UniformBSpline.h"

namespace simplex_splines {

template <int Dim>
struct LatticeBasis {
  /// Cells have numbers up to this one, which leaves room in a key for the nodes and tiles around them.
  static constexpr Index lastCell = 1 << (bitsPerAxis<Dim> - 1);

  Point<Dim> origin;  ///< the lowest corner of cell 0
  double spacing = 1;
  int degree = lowestLatticeDegree;

  /// Coordinates in which the cell i reaches from i to i + 1.
  [[nodiscard]] Point<Dim> inCells(const Point<Dim>& u) const { return (u - origin) / spacing; }
  /// A point beyond the lattice gets the nearest cell.
  [[nodiscard]] static Node<Dim> cellOf(const Point<Dim>& inCells) {
    return inCells.array().max(0).min(lastCell).template cast<Index>();
  }

  [[nodiscard]] NodeRange<Dim> cellsOver(const Box<Dim>& box) const {
    return {cellOf(inCells(box.min())), cellOf(inCells(box.max()))};
  }
  [[nodiscard]] Box<Dim> boxOf(const NodeRange<Dim>& cells) const {
    return {origin + spacing * cells.first.template cast<double>().matrix(),
            origin + spacing * (cells.last + 1).template cast<double>().matrix()};
  }
  /// The B-splines that are not zero in these cells.
  [[nodiscard]] NodeRange<Dim> nodesOver(const NodeRange<Dim>& cells) const {
    return {cells.first, cells.last + degree};
  }
  /// The cells in which these B-splines are not zero.
  [[nodiscard]] NodeRange<Dim> supportOf(const NodeRange<Dim>& nodes) const {
    return {nodes.first - degree, nodes.last};
  }
};

/// Where the B-spline of a node peaks, in cells.
template <int Dim>
Point<Dim> centreOf(const Node<Dim>& node, int degree) {
  return node.template cast<double>() - (degree - 1) / 2.0;
}

/// The B-splines that are not zero at a point, with their values there.
template <int Dim, int Degree>
struct Footprint {
  explicit Footprint(const Point<Dim>& inCells) : first(LatticeBasis<Dim>::cellOf(inCells)) {
    for (int axis = 0; axis < Dim; ++axis)
      weights[axis] = uniformWeights<Degree>(inCells[axis] - first[axis]);
  }

  /// Calls `visit(place, value)` for each, where `place` is that of its node in `list`.
  template <class Visit>
  void forEachIn(const NodeRange<Dim>& list, const Visit& visit) const {
    const Index start = list.placeOf(first);
    const Index rowStride = list.stride(1);
    const Index layerStride = list.stride(Dim - 1);
    for (int k = 0; k <= (Dim == 3 ? Degree : 0); ++k) {
      for (int j = 0; j <= Degree; ++j) {
        const double ofRow = weights[1][j] * (Dim == 3 ? weights[Dim - 1][k] : 1);
        for (int i = 0; i <= Degree; ++i)
          visit(start + k * layerStride + j * rowStride + i, ofRow * weights[0][i]);
      }
    }
  }

  Node<Dim> first;
  std::array<std::array<double, Degree + 1>, Dim> weights;  ///< along each axis
};

}  // namespace simplex_splines
