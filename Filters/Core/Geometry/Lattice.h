#pragma once

// Regular subdivisions: the lattice of evenly spaced nodes in each cell of a mesh, the uniform refinement on
// those nodes, and the mesh of a box. Both meshes use Kuhn's triangulation. Refinement of order 2 is the
// first subdivision method of Zhou's thesis (1995), sections 4.2.4 and 4.3.4.

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// Numbers the nodes (b_0 v_0 + ... + b_Dim v_Dim) / order of all cells, where v are a cell's corners and b
/// is a multi-index with the sum `order`. Cells share the nodes of a common face. Nodes are numbered as they
/// first appear, cell by cell and in the order of multiIndices. Saved models rely on this numbering.
template <int Dim>
class Lattice {
 public:
  Lattice(const Mesh<Dim>& mesh, int order);

  [[nodiscard]] Index nodeCount() const { return nodeCount_; }
  [[nodiscard]] int nodesPerCell() const { return countOf(indices_); }
  /// The multi-index of each node of a cell, in the order of nodesOf.
  [[nodiscard]] const std::vector<std::array<int, Dim + 1>>& indices() const { return indices_; }
  [[nodiscard]] Span<Index> nodesOf(Index cell) const {
    const Index* first = nodes_.data() + static_cast<size_t>(cell) * indices_.size();
    return {first, first + indices_.size()};
  }

  /// Cuts each cell into order^Dim cells, which form a conforming mesh with the nodes as its vertices. `mesh`
  /// must be the one that the lattice was made for.
  [[nodiscard]] Mesh<Dim> subdivide(const Mesh<Dim>& mesh) const;

 private:
  int order_;
  std::vector<std::array<int, Dim + 1>> indices_;
  std::vector<Index> nodes_;
  Index nodeCount_ = 0;
};

/// Cuts each edge into `parts` equal pieces, and so each cell into parts^Dim cells.
template <int Dim>
Mesh<Dim> subdivideUniformly(const Mesh<Dim>& mesh, int parts) {
  return Lattice<Dim>(mesh, parts).subdivide(mesh);
}

/// Divides a box into a grid with `bricks` smaller boxes along each axis, and cuts each of those into Dim!
/// cells that share its diagonal.
template <int Dim>
Mesh<Dim> boxMesh(const Box<Dim>& box, const std::array<int, Dim>& bricks);

/// The mesh of a box as a single brick.
template <int Dim>
Mesh<Dim> boxMesh(const Box<Dim>& box) {
  std::array<int, Dim> bricks{};
  bricks.fill(1);
  return boxMesh<Dim>(box, bricks);
}

}  // namespace simplex_splines
