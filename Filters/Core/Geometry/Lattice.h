#pragma once

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// Numbers the nodes (b_0 v_0 + ... + b_s v_s) / order of all cells, so that cells share those of a common
/// face. Numbers go by first appearance, cell by cell in the order of multiIndices. Saved models rely on
/// that.
template <int Dim>
class Lattice {
 public:
  Lattice(const Mesh<Dim>& mesh, int order);

  [[nodiscard]] Index nodeCount() const { return nodeCount_; }
  [[nodiscard]] int nodesPerCell() const { return countOf(indices_); }
  [[nodiscard]] const std::vector<std::array<int, Dim + 1>>& indices() const { return indices_; }
  [[nodiscard]] Span<Index> nodesOf(Index cell) const {
    const Index* first = nodes_.data() + static_cast<size_t>(cell) * indices_.size();
    return {first, first + indices_.size()};
  }

  /// Each cell cut into order^Dim conforming cells on the nodes: Zhou's uniform subdivision at order 2.
  [[nodiscard]] Mesh<Dim> subdivide(const Mesh<Dim>& mesh) const;

 private:
  int order_;
  std::vector<std::array<int, Dim + 1>> indices_;
  std::vector<Index> nodes_;
  Index nodeCount_ = 0;
};

template <int Dim>
Mesh<Dim> subdivideUniformly(const Mesh<Dim>& mesh, int parts) {
  return Lattice<Dim>(mesh, parts).subdivide(mesh);
}

/// A box of this many bricks along each axis, each cut into Dim! cells around its diagonal.
template <int Dim>
Mesh<Dim> boxMesh(const Box<Dim>& box, const std::array<int, Dim>& bricks);

/// Of one brick.
template <int Dim>
Mesh<Dim> boxMesh(const Box<Dim>& box) {
  std::array<int, Dim> bricks{};
  bricks.fill(1);
  return boxMesh<Dim>(box, bricks);
}

}  // namespace simplex_splines
