#pragma once

// A mesh of tetrahedra whose edges and faces can be split at new vertices. A cell that is split stays in the
// list as the parent of its parts, so one tree over the original cells serves all later searches.

#include <functional>
#include <optional>

#include "Geometry/BoxTree.h"
#include "Geometry/Mesh.h"

namespace simplex_splines {

/// The edges (Count 2) or faces (Count 3) of a tetrahedron, each with its vertices in increasing order.
template <size_t Count>
auto partsOfCell(const Cell<3>& cell) {
  const auto [a, b, c, d] = sorted(cell);
  if constexpr (Count == 2) {
    return std::array<Facet<2>, 6>{{{a, b}, {a, c}, {a, d}, {b, c}, {b, d}, {c, d}}};
  } else {
    return std::array<Facet<3>, 4>{{{a, b, c}, {a, b, d}, {a, c, d}, {b, c, d}}};
  }
}

/// Whether the point is within this distance of a segment or triangle.
template <size_t Count>
bool isWithinOf(const std::array<Point<3>, Count>& shape, const Point<3>& p, double distance) {
  return (nearestOnFacet(shape, p) - p).squaredNorm() <= distance * distance;
}

class DivisibleMesh {
 public:
  /// Where an edge or a face with these corners is to be split, if at all.
  template <size_t Count>
  using PlaceOn = std::function<std::optional<Point<3>>(const std::array<Point<3>, Count>&)>;

  /// Searches find all cells within the distance `reach`.
  DivisibleMesh(Mesh<3> mesh, double reach);

  /// The vertices keep their numbers, and the new ones follow.
  [[nodiscard]] Mesh<3> mesh() const;
  [[nodiscard]] Index cellCount() const { return cellCount_; }
  [[nodiscard]] const Cell<3>& cell(Index number) const { return all_.cells[number]; }
  [[nodiscard]] const Point<3>& vertex(Index number) const { return all_.vertices[number]; }
  template <size_t Count>
  [[nodiscard]] std::array<Point<3>, Count> pointsOf(const std::array<Index, Count>& vertices) const {
    return all_.pointsOf(vertices);
  }

  /// The cells within reach of a segment, or of a triangle that has an area, and possibly some more.
  template <size_t Count>
  [[nodiscard]] std::vector<Index> cellsNear(const std::array<Point<3>, Count>& shape) const;

  /// Splits the edges or faces of these cells for which `placeOn` gives a place. It is asked only about those
  /// with no new vertex and none for which `isExempt` holds, so there is an end to it. The list must have all
  /// cells around each that is split, and then gets their parts in their place.
  template <size_t Count>
  void split(std::vector<Index>& cells, const std::function<bool(const Point<3>&)>& isExempt,
             const PlaceOn<Count>& placeOn);

 private:
  /// The numbers of a cell's parts. The range is empty until it is split.
  struct Parts {
    Index begin = 0;
    Index end = 0;
  };

  Mesh<3> all_;  ///< with the cells that have been split
  std::vector<Parts> parts_;
  Index cellCount_;
  double reach_;
  BoxTree<3> originals_;
};

}  // namespace simplex_splines
