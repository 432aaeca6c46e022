#include "Support/DisjointSets.h"
#include "Triangulation/AlphaShapes/CellSelection.h"

namespace simplex_splines {
namespace {

/// Groups the cells around a vertex into wedges: sets of cells, connected through facets, that are all kept
/// or all left out. The space outside the convex hull counts as one more cell that is left out. The shape is
/// manifold at the vertex exactly when there is at most one wedge of each kind.
template <int Dim>
class Wedges {
 public:
  Wedges(const CellSelection<Dim>& shape, Index vertex)
      : shape_(shape), star_(shape.adjacency.stars[vertex]), wedges_(star_.size() + 1) {
    for (Index i = 0; i < star_.size(); ++i) {
      for (int side = 0; side <= Dim; ++side) {
        if (shape.mesh.cells[star_[i]][side] == vertex) continue;
        const Index neighbour = shape.adjacency.neighbours[star_[i]][side];
        onHull_ = onHull_ || neighbour == noIndex;
        if (shape.isKept(neighbour) != shape.isKept(star_[i])) continue;
        const auto place = std::lower_bound(star_.begin(), star_.end(), neighbour) - star_.begin();
        wedges_.join(i, neighbour == noIndex ? star_.size() : static_cast<Index>(place));
      }
    }
  }

  [[nodiscard]] bool arePinched() {
    std::array<int, 2> counts{};
    for (Index i = 0; i < star_.size() + static_cast<Index>(onHull_); ++i) {
      if (wedges_.find(i) == i) ++counts[i < star_.size() && shape_.isKept(star_[i]) ? 1 : 0];
    }
    return counts[0] > 1 || counts[1] > 1;
  }

 private:
  const CellSelection<Dim>& shape_;
  Span<Index> star_;
  DisjointSets wedges_;
  bool onHull_ = false;
};

}  // namespace

template <int Dim>
void makeManifold(CellSelection<Dim>& shape, const std::function<double(Index)>& costOf) {
  std::vector<Index> suspects;
  Flags listed(shape.mesh.vertices.size());
  const auto suspect = [&](Index cell) {
    for (const Index vertex : shape.mesh.cells[cell]) {
      if (!std::exchange(listed[vertex], 1)) suspects.push_back(vertex);
    }
  };
  for (Index cell = 0; cell < shape.mesh.cellCount(); ++cell) {
    if (!shape.kept[cell]) suspect(cell);
  }
  // Cells are only ever added, and a vertex whose cells are all kept is manifold, so the loops end.
  while (!suspects.empty()) {
    const Index vertex = suspects.back();
    suspects.pop_back();
    while (Wedges<Dim>(shape, vertex).arePinched()) {
      Index cheapest = noIndex;
      for (const Index cell : shape.adjacency.stars[vertex]) {
        if (!shape.kept[cell] && (cheapest == noIndex || costOf(cell) < costOf(cheapest))) cheapest = cell;
      }
      shape.kept[cheapest] = 1;
      suspect(cheapest);
    }
    listed[vertex] = 0;
  }
}

template void makeManifold(CellSelection<2>&, const std::function<double(Index)>&);
template void makeManifold(CellSelection<3>&, const std::function<double(Index)>&);

}  // namespace simplex_splines
