#pragma once

// Makes tetrahedra conform to triangles, by splitting them where the triangles pass through.
//
// 1. The edges and faces of the mesh that a side of a triangle passes through are split there. Each face on
//    the side's way then has a vertex on it, so these vertices form a chain of edges.
// 2. The edges of the mesh that pass through a triangle are split there. The triangle is then a union of
// faces.
//
// Each side and each triangle takes one pass, since a new edge or face has a vertex on it. Splitting undoes
// nothing, so the triangles may cross and overlap in any way, and may leave the mesh. A vertex that is within
// a snapping distance counts as on a side or triangle, which saves the splits that would give the flattest
// cells. Every new vertex lies on an edge or face of the mesh, so the mesh stays conforming whatever rounding
// does.

#include "Geometry/Mesh.h"

namespace simplex_splines {

struct CutMesh {
  /// The vertices keep their numbers, and the new ones follow.
  Mesh<3> mesh;
  /// The faces that make up the triangles, each once, and wound as the first triangle that it lies in.
  std::vector<Facet<3>> faces;
  /// Pairs of a triangle's number and a vertex that lies on it.
  std::vector<std::pair<Index, Index>> contacts;
  /// Roughly the share of the faces' area that lies in a second layer, within the snapping distance of the
  /// first.
  double overlapShare = 0;
};

/// The corners of the triangles are among the mesh's vertices, and those within the mesh must be corners of
/// its cells. The faces lie within twice the distance `snap` of their triangles. Refuses triangles that need
/// too many cells, and names the input `port` then.
CutMesh cutAlongTriangles(Mesh<3> mesh, const std::vector<Facet<3>>& triangles, double snap, const char* port,
                          const Progress& progress);

/// The same for a mesh that conforms already, and stays as it is.
CutMesh traceTriangles(Mesh<3> mesh, const std::vector<Facet<3>>& triangles, double snap,
                       const Progress& progress);

}  // namespace simplex_splines
