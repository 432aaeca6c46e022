#pragma once

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// Triangles in space that form one piece with one boundary, all wound the same way.
struct Disk {
  /// Refuses any other mesh, saying what it is. Pieces that share positions are joined there. The result does
  /// not depend on the order of the points or the triangles.
  Disk(const Points<3>& points, const std::vector<Cell<2>>& cells);

  [[nodiscard]] Index vertexCount() const { return countOf(vertices); }
  /// Never 0, and the three of a triangle never lie on a line, so degenerate triangles do no harm.
  [[nodiscard]] double edgeLength(Index from, Index to) const {
    return (vertices[from] - vertices[to]).norm() + 1e-8;
  }
  /// A triangle laid flat, with these lengths.
  [[nodiscard]] Corners<2> flattened(const Cell<2>& triangle) const;
  [[nodiscard]] double area() const;

  Points<3> vertices;  ///< centred, and divided by `size`
  Point<3> centre;
  double size = 1;  ///< the diagonal of the bounds
  std::vector<Cell<2>> triangles;
  std::vector<Index> rim;       ///< the boundary, with the triangles on its left
  std::vector<Index> vertexOf;  ///< for each given point; noIndex if no triangle has it
};

inline Corners<2> cornersAt(const Points<2>& parameters, const Cell<2>& triangle) {
  return {parameters[triangle[0]], parameters[triangle[1]], parameters[triangle[2]]};
}

}  // namespace simplex_splines
