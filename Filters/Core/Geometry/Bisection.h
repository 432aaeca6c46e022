#pragma once

#include "Geometry/Mesh.h"

namespace simplex_splines {

struct Halving {
  Index cell = noIndex;
  int times = 1;
};

/// Halves cells at their longest edge, and as many others as keep the mesh conforming (Rivara's method).
/// A box mesh keeps its few shapes however often it is refined.
template <int Dim>
class Bisector {
 public:
  explicit Bisector(Mesh<Dim>& mesh);

  /// Halves each of these cells `times` over. One half keeps the cell's number, and the other goes to the
  /// end. Returns, for each added cell in turn, the cell that it was cut from.
  std::vector<Index> bisect(const std::vector<Index>& cells, int times = 1);
  std::vector<Index> bisectEach(const std::vector<Halving>& halvings);

 private:
  using Edge = std::array<Index, 2>;

  [[nodiscard]] Edge longestEdgeOf(Index cell) const;
  void splitEndOfPath(Edge edge);
  void split(Index cell, const Edge& edge, Index middle);

  Mesh<Dim>& mesh_;
  std::vector<std::vector<Index>> stars_;
  std::vector<Edge> longest_;
  std::vector<int> owed_;
  std::vector<Index> around_;
  std::vector<Index> sources_;
};

template <int Dim>
Mesh<Dim> bisectCells(Mesh<Dim> mesh, const std::vector<Index>& cells, int times = 1) {
  Bisector<Dim>(mesh).bisect(cells, times);
  return mesh;
}

}  // namespace simplex_splines
