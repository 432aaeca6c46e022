#pragma once

// Local refinement of a mesh by longest-edge bisection (Rivara's method). Splitting a cell alone would leave
// a hanging vertex, so as many other cells are split as keep the mesh conforming. A box mesh keeps its few
// cell shapes however often it is refined.

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// A request to bisect a cell, and then its halves, to a depth of `times` levels.
struct Halving {
  Index cell = noIndex;
  int times = 1;
};

/// Refines a mesh in place. The mesh must outlive the Bisector, and nothing else may change it meanwhile.
template <int Dim>
class Bisector {
 public:
  explicit Bisector(Mesh<Dim>& mesh);

  /// Bisects each of these cells to a depth of `times` levels. At each split one half keeps the cell's
  /// number, and the other is appended to the mesh. Returns, for each appended cell in turn, the cell that it
  /// was cut from.
  std::vector<Index> bisect(const std::vector<Index>& cells, int times = 1);
  /// The same, with a depth of its own for each cell.
  std::vector<Index> bisectEach(const std::vector<Halving>& halvings);

 private:
  using Edge = std::array<Index, 2>;

  [[nodiscard]] Edge longestEdgeOf(Index cell) const;
  void splitEndOfPath(Edge edge);
  void split(Index cell, const Edge& edge, Index middle);

  Mesh<Dim>& mesh_;
  std::vector<std::vector<Index>> stars_;  ///< the cells around each vertex
  std::vector<Edge> longest_;              ///< the longest edge of each cell
  std::vector<int> levelsLeft_;  ///< the levels of bisection that each cell still needs, if positive
  std::vector<Index> around_;    ///< the cells around the edge that is being split
  std::vector<Index> sources_;   ///< the parent of each cell appended in the current call
};

template <int Dim>
Mesh<Dim> bisectCells(Mesh<Dim> mesh, const std::vector<Index>& cells, int times = 1) {
  Bisector<Dim>(mesh).bisect(cells, times);
  return mesh;
}

}  // namespace simplex_splines
