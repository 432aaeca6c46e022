#include <queue>

#include "Triangulation/AlphaShapes/CellSelection.h"

namespace simplex_splines {
namespace {

double segmentDistance(const std::array<Point<3>, 2>& a, const std::array<Point<3>, 2>& b) {
  // The differences between a point of a and a point of b fill a parallelogram. Its distance from the origin
  // is that between the segments, and is found from its two triangles.
  const std::array<Point<3>, 3> first{a[0] - b[0], a[0] - b[1], a[1] - b[1]};
  const std::array<Point<3>, 3> second{a[0] - b[0], a[1] - b[0], a[1] - b[1]};
  const Point<3> zero = Point<3>::Zero();
  return std::min(nearestOnFacet(first, zero).norm(), nearestOnFacet(second, zero).norm());
}

/// Adds cells greedily, always the one that moves the boundary least. Each added cell remembers how far the
/// boundary has moved there, so that a series of small steps cannot exceed the tolerance.
template <int Dim>
class DentFiller {
 public:
  explicit DentFiller(CellSelection<Dim>& shape) : shape_(shape), moved_(shape.kept.size()) {}

  void run(double tolerance) {
    // Moves are ranked in single precision, so that rounding does not choose among equal ones.
    std::priority_queue<std::pair<float, Index>, std::vector<std::pair<float, Index>>, std::greater<>> queue;
    const auto offer = [&](Index cell) {
      const double move = moveIfAdded(cell);
      if (move <= tolerance) queue.emplace(move, cell);
    };
    for (Index cell = 0; cell < shape_.mesh.cellCount(); ++cell) offer(cell);
    while (!queue.empty()) {
      const auto [rank, cell] = queue.top();
      queue.pop();
      const double move = moveIfAdded(cell);
      if (static_cast<float>(move) != rank || move > tolerance) continue;
      shape_.kept[cell] = 1;
      moved_[cell] = move;
      for (const Index neighbour : shape_.adjacency.neighbours[cell]) offer(neighbour);
    }
  }

 private:
  /// An upper bound on the distance from the original boundary to the facets that adding this cell would
  /// create. It is infinite unless the cell fills a dent. It does so if all its facets but one lie on the
  /// shape, or in 3D if two do and the edge between the other two is not yet part of the shape.
  [[nodiscard]] double moveIfAdded(Index cell) const {
    if (cell == noIndex || shape_.kept[cell]) return infinity;
    // `buried` are the corners common to all facets that lie on the shape: the bottom of the dent.
    std::vector<Index> buried;  // the corners that all facets on the shape share
    std::vector<Index> exposed;
    double earlier = 0;
    for (int side = 0; side <= Dim; ++side) {
      const Index neighbour = shape_.adjacency.neighbours[cell][side];
      (shape_.isKept(neighbour) ? exposed : buried).push_back(shape_.mesh.cells[cell][side]);
      if (shape_.isKept(neighbour)) earlier = std::max(earlier, moved_[neighbour]);
    }
    const Mesh<Dim>& mesh = shape_.mesh;
    if (buried.size() == 1) {
      const Point<Dim>& tip = mesh.vertices[buried[0]];
      const auto lid = without(mesh.cells[cell], positionOf(mesh.cells[cell], buried[0]));
      return earlier + (nearestOnFacet(mesh.pointsOf(lid), tip) - tip).norm();
    }
    if constexpr (Dim == 3) {
      if (buried.size() == 2 && !hasEdge(exposed[0], exposed[1])) {
        return earlier + segmentDistance(mesh.template pointsOf<2>({buried[0], buried[1]}),
                                         mesh.template pointsOf<2>({exposed[0], exposed[1]}));
      }
    }
    return infinity;
  }

  [[nodiscard]] bool hasEdge(Index from, Index to) const {
    const Span<Index> star = shape_.adjacency.stars[from];
    return std::any_of(star.begin(), star.end(), [&](Index cell) {
      return shape_.kept[cell] && positionOf(shape_.mesh.cells[cell], to) <= Dim;
    });
  }

  CellSelection<Dim>& shape_;
  std::vector<double> moved_;
};

}  // namespace

template <int Dim>
void fillDents(CellSelection<Dim>& shape, double tolerance) {
  DentFiller<Dim>(shape).run(tolerance);
}

template void fillDents(CellSelection<2>&, double);
template void fillDents(CellSelection<3>&, double);

}  // namespace simplex_splines
