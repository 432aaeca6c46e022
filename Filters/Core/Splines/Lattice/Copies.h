#pragma once

// The coefficients that hold only within one cell of the base's mesh. That mesh follows the faults, the gaps
// and the creases, so a cell tells on which side of them a point lies.
//
// Where a fault or a gap cuts the support of a B-spline into pieces, each piece has a coefficient of its
// own, as in extended finite elements. Where a straight crease crosses the support, the coefficient grows
// with the distance from the crease, at another rate on each side, so the value is continuous and the slope
// is not. Either way the B-spline has 0 in its block, and a "copy" for each mesh cell that it meets.

#include <unordered_map>
#include "Splines/Lattice/LatticeBasis.h"

namespace simplex_splines {

template <int Dim>
struct Copy {
  Node<Dim> node;
  Index meshCell = noIndex;
  double coefficient = 0;                 ///< at the centre of the B-spline
  Point<Dim> slope = Point<Dim>::Zero();  ///< the change of the coefficient over one cell of the lattice

  [[nodiscard]] bool isSloped() const { return (slope.array() != 0).any(); }
  /// The position is in cells of the lattice.
  [[nodiscard]] double at(const Point<Dim>& inCells, int degree) const {
    return coefficient + slope.dot(inCells - centreOf<Dim>(node, degree));
  }
};

/// The copies of one level that belong to one cell of the mesh.
template <int Dim>
class CopiesInCell {
 public:
  explicit CopiesInCell(int degree) : degree_(degree) {}

  /// Returns false if the node has a copy already.
  bool insert(const Copy<Dim>& copy) {
    const double swing = copy.slope.cwiseAbs().sum() * (degree_ + 1) / 2;
    range_.extend(Box<1>(Point<1>(copy.coefficient - swing), Point<1>(copy.coefficient + swing)));
    return ofNode_.emplace(keyOf<Dim>(copy.node), copy).second;
  }

  /// Of the coefficients throughout their supports, and 0.
  [[nodiscard]] const Box<1>& range() const { return range_; }

  /// Adds the copies, as they are at a position in cells, to the coefficients of these nodes. Returns whether
  /// one has a slope, and then writes a list of the nodes' slopes for each axis, one after the other.
  bool addTo(const NodeRange<Dim>& nodes, const Point<Dim>& inCells, double* coefficients,
             double* slopes) const {
    const Index count = nodes.sizes().prod();
    bool isSloped = false;
    nodes.forEach([&](const Node<Dim>& node) {
      const auto found = ofNode_.find(keyOf<Dim>(node));
      if (found == ofNode_.end()) return;
      const Copy<Dim>& copy = found->second;
      coefficients[nodes.placeOf(node)] += copy.at(inCells, degree_);
      if (!copy.isSloped()) return;
      if (!std::exchange(isSloped, true)) std::fill_n(slopes, Dim * count, 0);
      for (int axis = 0; axis < Dim; ++axis) slopes[axis * count + nodes.placeOf(node)] = copy.slope[axis];
    });
    return isSloped;
  }

 private:
  int degree_;
  std::unordered_map<std::uint64_t, Copy<Dim>> ofNode_;
  Box<1> range_{Point<1>(0.0)};
};

}  // namespace simplex_splines
