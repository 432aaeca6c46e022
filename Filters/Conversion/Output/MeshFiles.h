#pragma once

// The contents of STL, PLY and OBJ files. VTK's writers are not used, because that for OBJ reports no full
// disk, that for STL then deletes the earlier file, and that for PLY rounds to single precision.

#include <string>

#include "Geometry/Mesh.h"

namespace simplex_splines {

struct SurfaceMesh {
  Points<3> points;
  Points<3> normals;  ///< one for each point, or none
  std::vector<Facet<3>> triangles;
  std::vector<std::vector<Index>> lines;
};

/// The triangles. The binary form has single precision.
std::string stlContent(const SurfaceMesh& mesh, bool isBinary);
/// The points and the triangles.
std::string plyContent(const SurfaceMesh& mesh, bool isBinary);
/// The points, the triangles and the lines.
std::string objContent(const SurfaceMesh& mesh);

}  // namespace simplex_splines
