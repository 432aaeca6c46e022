#pragma once

// Checks and tidies the triangle mesh of a surface in space before it is parameterised. The fit maps the mesh
// one to one into the plane, so the mesh must be a topological disk, with or without holes: one open piece
// that has no handles (Greiner and Hormann 1997, section 2).

#include "Hierarchical/Borders.h"

namespace simplex_splines {

/// All triangles have the same orientation. The border that is laid outermost in the plane is called the
/// rim.
struct Disk {
  /// Refuses a mesh that is not such a disk, with a message that says why. If the mesh is in several pieces,
  /// points at the same position are merged first. The result does not depend on the order of the points or
  /// the triangles.
  Disk(const Points<3>& points, const std::vector<Cell<2>>& cells);

  [[nodiscard]] Index vertexCount() const { return countOf(vertices); }
  [[nodiscard]] Index holeCount() const { return countOf(borders) - 1; }
  /// The distance between two vertices, plus a tiny constant. That makes every length positive and the
  /// triangle inequality strict, so degenerate triangles need no special handling.
  [[nodiscard]] double edgeLength(Index from, Index to) const {
    return (vertices[from] - vertices[to]).norm() + 1e-8;
  }
  /// A triangle in the plane whose sides have the lengths that `edgeLength` gives.
  [[nodiscard]] Corners<2> flattened(const Cell<2>& triangle) const;
  [[nodiscard]] double area() const;

  Points<3> vertices;  ///< the given positions minus `centre`, divided by `size`
  Point<3> centre;
  double size = 1;  ///< the diagonal of the bounding box of the given positions
  std::vector<Cell<2>> triangles;
  std::vector<Border> borders;
  std::vector<Index> vertexOf;  ///< the vertex of each given point; noIndex if no triangle uses it
  /// How many triangles were left out because they hang on to the rest only by corners.
  Index looseTriangles = 0;
};

inline Corners<2> cornersAt(const Points<2>& parameters, const Cell<2>& triangle) {
  return {parameters[triangle[0]], parameters[triangle[1]], parameters[triangle[2]]};
}

}  // namespace simplex_splines
