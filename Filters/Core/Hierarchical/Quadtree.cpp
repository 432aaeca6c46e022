#include "Hierarchical/Quadtree.h"

#include "Geometry/Bisection.h"
#include "Geometry/Lattice.h"

namespace simplex_splines {

void Quadtree::split(const GridPlace& square) {
  if (split_.insert(square.key()).second && square.level > 0) split(square.parent());
}

GridPlace Quadtree::squareAt(const Point<2>& p, int level) const {
  const auto index = [&](int axis) {
    const double last = (size_[axis] << level) - 1;
    return static_cast<int>(std::min(last, std::max(0.0, (p[axis] - origin_[axis]) / spacing(level))));
  };
  return {level, index(0), index(1)};
}

GridPlace Quadtree::leafAt(const Point<2>& p) const {
  GridPlace square = squareAt(p, 0);
  while (isSplit(square)) square = squareAt(p, square.level + 1);
  return square;
}

std::vector<GridPlace> Quadtree::squares(bool splitOnes) const {
  std::vector<GridPlace> waiting(size_[0] * size_[1]);
  for (int k = 0; k < countOf(waiting); ++k) waiting[k] = {0, k % size_[0], k / size_[0]};
  std::vector<GridPlace> found;
  while (!waiting.empty()) {
    const GridPlace square = waiting.back();
    waiting.pop_back();
    const bool hasChildren = isSplit(square);
    if (hasChildren == splitOnes) found.push_back(square);
    for (int k = 0; hasChildren && k < 4; ++k) waiting.push_back(square.child(k % 2, k / 2));
  }
  std::sort(found.begin(), found.end());
  return found;
}

Mesh<2> Quadtree::triangles() const {
  Mesh<2> mesh = boxMesh<2>(bounds(), size_);
  Bisector<2> bisector(mesh);
  // Bisection only produces halves and quarters of squares. So a triangle lies within the leaf at its
  // centroid if it is no longer than that leaf's diagonal. The factor 1.5 is sqrt(2) with room for rounding.
  for (Flags isSettled;;) {
    isSettled.resize(mesh.cells.size());
    std::vector<Index> large;
    for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
      if (isSettled[cell]) continue;
      const Corners<2> corners = mesh.corners(cell);
      isSettled[cell] =
          static_cast<char>(longestEdge(corners) < 1.5 * spacing(leafAt(centroid(corners)).level));
      if (!isSettled[cell]) large.push_back(cell);
    }
    if (large.empty()) return mesh;
    bisector.bisect(large);
  }
}

}  // namespace simplex_splines
