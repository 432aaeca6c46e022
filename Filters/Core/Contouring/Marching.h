#pragma once

// Marching triangles and tetrahedra: finds the mesh edges that a level set crosses, and how the crossings
// connect, from the values at the vertices alone (Zhou 1995, sections 6.4.1 and 6.4.2). The caller computes
// the position of the crossing on each edge.

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// The connectivity of a level set, as segments or triangles. A segment has the higher values on its left,
/// and a triangle's right-hand normal points towards them.
template <int Dim>
struct Crossings {
  /// For each vertex of the level set, the mesh edge that it lies on, with the end of lower value first. If
  /// the level set passes through a mesh vertex, both ends are that vertex.
  std::vector<std::array<Index, 2>> edges;
  std::vector<Facet<Dim>> cells;  ///< indices into `edges`
};

/// Values within `rounding` of the level count as equal to it, and such vertices are classed with those above
/// the level. A cell with a value that is not finite is skipped. The result is manifold: sheets that touch at
/// a vertex or along an edge each get their own copy of it. No cell has zero size, and none occurs twice.
template <int Dim>
Crossings<Dim> march(const std::vector<Cell<Dim>>& cells, const std::vector<double>& values, double level,
                     double rounding);

}  // namespace simplex_splines
