#pragma once

// Integer positions on a regular lattice, and rectangular ranges of them. They number the lattice's cells,
// its B-splines, and the blocks and tiles into which those are grouped.

#include <cstdint>
#include "Geometry/Simplex.h"
#include "Support/Parallel.h"

namespace simplex_splines {

template <int Dim>
using Node = Eigen::Array<Index, Dim, 1, Eigen::DontAlign>;

/// The bits of each coordinate in a 64-bit key.
template <int Dim>
constexpr int bitsPerAxis = 63 / Dim;

/// One number for a node whose coordinates are not negative and fit in `bitsPerAxis`.
template <int Dim>
std::uint64_t keyOf(const Node<Dim>& node) {
  std::uint64_t key = 0;
  for (int axis = Dim - 1; axis >= 0; --axis)
    key = key << bitsPerAxis<Dim> | static_cast<std::uint32_t>(node[axis]);
  return key;
}

template <int Dim>
Node<Dim> nodeOf(std::uint64_t key) {
  Node<Dim> node;
  for (int axis = 0; axis < Dim; ++axis, key >>= bitsPerAxis<Dim>)
    node[axis] = static_cast<Index>(key & ((std::uint64_t{1} << bitsPerAxis<Dim>)-1));
  return node;
}

/// Divides by 2^bits, rounding down.
template <int Dim>
Node<Dim> coarsened(Node<Dim> node, int bits) {
  for (int axis = 0; axis < Dim; ++axis) node[axis] >>= bits;
  return node;
}

/// The nodes from `first` to `last`, both included. They are listed with the first axis running fastest.
template <int Dim>
struct NodeRange {
  Node<Dim> first;
  Node<Dim> last;

  /// The nodes that `coarsened` with these bits takes to `block`.
  static NodeRange ofBlock(const Node<Dim>& block, int bits) {
    return {block * (1 << bits), block * (1 << bits) + ((1 << bits) - 1)};
  }

  [[nodiscard]] bool empty() const { return (last < first).any(); }
  [[nodiscard]] Node<Dim> sizes() const { return last - first + 1; }
  /// A double, because a range in 3D can hold more nodes than an Index counts.
  [[nodiscard]] double count() const { return empty() ? 0 : sizes().template cast<double>().prod(); }
  [[nodiscard]] bool contains(const Node<Dim>& node) const { return (node >= first && node <= last).all(); }
  [[nodiscard]] NodeRange grown(Index margin) const { return {first - margin, last + margin}; }
  [[nodiscard]] NodeRange within(const NodeRange& other) const {
    return {first.max(other.first), last.min(other.last)};
  }
  /// The blocks of 2^bits nodes a side that it meets.
  [[nodiscard]] NodeRange blocks(int bits) const {
    return {coarsened<Dim>(first, bits), coarsened<Dim>(last, bits)};
  }

  /// The two parts on either side of the middle of its longest side.
  [[nodiscard]] std::array<NodeRange, 2> halves() const {
    int axis = 0;
    const Index size = sizes().maxCoeff(&axis);
    std::array<NodeRange, 2> parts{*this, *this};
    parts[1].first[axis] += size / 2;
    parts[0].last[axis] = parts[1].first[axis] - 1;
    return parts;
  }

  /// The distance in the list between neighbours along an axis.
  [[nodiscard]] Index stride(int axis) const {
    Index distance = 1;
    for (int lower = 0; lower < axis; ++lower) distance *= last[lower] - first[lower] + 1;
    return distance;
  }
  [[nodiscard]] Index placeOf(const Node<Dim>& node) const {
    Index place = 0;
    for (int axis = Dim - 1; axis >= 0; --axis)
      place = place * (last[axis] - first[axis] + 1) + node[axis] - first[axis];
    return place;
  }

  template <class Visit>
  void forEach(const Visit& visit) const {
    Node<Dim> node;
    const Index layers = Dim == 3 ? last[Dim - 1] - first[Dim - 1] + 1 : 1;
    for (Index layer = 0; layer < layers; ++layer) {
      node[Dim - 1] = first[Dim - 1] + layer;
      for (node[1] = first[1]; node[1] <= last[1]; ++node[1]) {
        for (node[0] = first[0]; node[0] <= last[0]; ++node[0]) visit(std::as_const(node));
      }
    }
  }
};

}  // namespace simplex_splines
