#include "Geometry/Bisection.h"

#include <tuple>

namespace simplex_splines {
namespace {

using Edge = std::array<Index, 2>;

template <int Dim>
class Bisector {
 public:
  explicit Bisector(Mesh<Dim>& mesh) : mesh_(mesh), stars_(mesh.vertices.size()), owed_(mesh.cells.size()) {
    for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
      for (const Index vertex : mesh.cells[cell]) stars_[vertex].push_back(cell);
    }
  }

  void run(const std::vector<Index>& cells, int times) {
    for (const Index cell : cells) owed_[cell] = times;
    for (Index cell = 0; cell < mesh_.cellCount(); ++cell) {
      while (owed_[cell] > 0) splitEndOfPath(longestEdgeOf(cell));
    }
  }

 private:
  /// Ties go by vertex ids, so that all cells rank the edges alike and paths cannot circle.
  [[nodiscard]] Edge longestEdgeOf(Index cell) const {
    const Cell<Dim> ids = sorted(mesh_.cells[cell]);
    std::tuple<double, Edge> longest{-1, {}};
    for (int i = 0; i < Dim; ++i) {
      for (int j = i + 1; j <= Dim; ++j) {
        const double length = (mesh_.vertices[ids[i]] - mesh_.vertices[ids[j]]).squaredNorm();
        longest = std::max(longest, {length, {ids[i], ids[j]}});
      }
    }
    return std::get<Edge>(longest);
  }

  /// Follows ever longer edges to one that is the longest of all cells around it, and splits that.
  void splitEndOfPath(Edge edge) {
    for (bool moved = true; moved;) {
      moved = false;
      around_.clear();
      for (const Index cell : stars_[edge[0]]) {
        if (positionOf(mesh_.cells[cell], edge[1]) > Dim) continue;
        const Edge longest = longestEdgeOf(cell);
        moved = longest != edge;
        if (moved) {
          edge = longest;
          break;
        }
        around_.push_back(cell);
      }
    }
    const Index middle = mesh_.vertexCount();
    const Point<Dim> position = (mesh_.vertices[edge[0]] + mesh_.vertices[edge[1]]) / 2;
    mesh_.vertices.push_back(position);
    stars_.emplace_back();
    for (const Index cell : around_) split(cell, edge, middle);
  }

  void split(Index cell, const Edge& edge, Index middle) {
    Cell<Dim> half = mesh_.cells[cell];
    half[positionOf(half, edge[0])] = middle;
    mesh_.cells[cell][positionOf(mesh_.cells[cell], edge[1])] = middle;
    std::vector<Index>& left = stars_[edge[1]];
    left.erase(std::find(left.begin(), left.end(), cell));
    stars_[middle].push_back(cell);
    for (const Index vertex : half) stars_[vertex].push_back(mesh_.cellCount());
    mesh_.cells.push_back(half);
    const int stillOwed = --owed_[cell];
    owed_.push_back(stillOwed);
  }

  Mesh<Dim>& mesh_;
  std::vector<std::vector<Index>> stars_;
  std::vector<int> owed_;
  std::vector<Index> around_;
};

}  // namespace

template <int Dim>
Mesh<Dim> bisectCells(Mesh<Dim> mesh, const std::vector<Index>& cells, int times) {
  Bisector<Dim>(mesh).run(cells, times);
  return mesh;
}

template Mesh<2> bisectCells(Mesh<2>, const std::vector<Index>&, int);
template Mesh<3> bisectCells(Mesh<3>, const std::vector<Index>&, int);

}  // namespace simplex_splines
