#include "Triangulation/AlphaShapes/CellSelection.h"

namespace simplex_splines {

bool keepWithin(CellSelection<3>& shape, const std::vector<Facet<3>>& skin) {
  Flags met(skin.size());
  const auto crossesSkin = [&](Index cell, int side) {
    const Facet<3> facet = sorted(without(shape.mesh.cells[cell], side));
    const auto place = std::lower_bound(skin.begin(), skin.end(), facet);
    if (place == skin.end() || *place != facet) return false;
    met[place - skin.begin()] = 1;
    return true;
  };

  // A flood fill from the convex hull inwards, which changes between outside and inside at each facet of the
  // surface.
  Flags reached(shape.kept.size());
  std::vector<Index> open;
  const auto enter = [&](Index cell, bool inside) {
    if (cell == noIndex || std::exchange(reached[cell], 1)) return;
    shape.kept[cell] = static_cast<char>(inside);
    open.push_back(cell);
  };
  for (const auto [cell, side] : boundarySides(shape.adjacency)) enter(cell, crossesSkin(cell, side));
  while (!open.empty()) {
    const Index cell = open.back();
    open.pop_back();
    for (int side = 0; side <= 3; ++side) {
      enter(shape.adjacency.neighbours[cell][side], shape.isKept(cell) != crossesSkin(cell, side));
    }
  }
  return positionOf(met, 0) == countOf(met);
}

}  // namespace simplex_splines
