#pragma once

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// A set of a triangle's edges has bit k for the edge opposite corner k.
inline bool hasEdge(Index edges, int side) { return (edges & (1 << side)) != 0; }

/// The TIN of an ERBS surface, in model coordinates.
struct ErbsTin {
  Mesh<2> mesh;
  std::vector<Index> breaklines;  ///< the set of such edges for each cell
  Eigen::MatrixXd values;         ///< a row for each vertex
  /// A row for each corner of each cell, with x and y for each component; none for bilinear patches.
  Eigen::MatrixXd cornerGradients;
};

/// The same cells with a vertex for each sector: each fan of triangles at a vertex that no breakline parts.
SubMesh<2> cutAlongBreaklines(const Mesh<2>& mesh, const std::vector<Index>& breaklines);

}  // namespace simplex_splines
