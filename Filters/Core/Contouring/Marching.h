#pragma once

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// The level set of values at the vertices of a mesh, as segments or triangles. A segment has the higher
/// values on its left, and a triangle's right-hand normal points to them.
template <int Dim>
struct Crossings {
  /// For each vertex of the level set, the mesh edge that it lies on, lower end first. Where the level is a
  /// mesh vertex's value, both ends are that vertex.
  std::vector<std::array<Index, 2>> edges;
  std::vector<Facet<Dim>> cells;
};

/// Values within `rounding` of the level count as equal to it, and those as just above it. A cell with a
/// value that is not finite is skipped. The result is manifold: sheets that touch in a vertex or an edge get
/// their own copies of it. No cell has zero size, and none is doubled.
template <int Dim>
Crossings<Dim> march(const std::vector<Cell<Dim>>& cells, const std::vector<double>& values, double level,
                     double rounding);

}  // namespace simplex_splines
