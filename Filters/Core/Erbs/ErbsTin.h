#pragma once

// The triangulated irregular network (TIN) that defines an ERBS surface: its triangles, values, gradients and
// breaklines. A breakline is an edge that the surface keeps straight, and across which its slope may jump.

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// A set of a triangle's edges is stored as a bit mask, with bit k for the edge opposite corner k.
inline bool hasEdge(Index edges, int side) { return (edges & (1 << side)) != 0; }

/// Positions and gradients are in model coordinates.
struct ErbsTin {
  Mesh<2> mesh;
  std::vector<Index> breaklines;  ///< for each triangle, the set of its edges that are breaklines
  Eigen::MatrixXd values;         ///< a row for each vertex and a column for each component
  /// Row 3 * cell + k holds the gradient at corner k: the derivatives along x and y of each component in
  /// turn. Empty for bilinear patches.
  Eigen::MatrixXd cornerGradients;
};

/// Cuts the mesh open along the breaklines. They divide the triangles around a vertex into fans, called
/// sectors, and each sector gets its own copy of the vertex, so that it can have its own gradient. The cells
/// keep their order, and `sourceVertex` gives the original vertex of each sector.
SubMesh<2> cutAlongBreaklines(const Mesh<2>& mesh, const std::vector<Index>& breaklines);

}  // namespace simplex_splines
