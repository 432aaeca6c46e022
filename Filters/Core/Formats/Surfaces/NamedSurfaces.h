#pragma once

// Named surfaces with shared vertices, as OBJ and GOCAD files hold them, and the two parsers that produce
// them. Both take text that decodeText has prepared.

#include "Formats/Tables/Table.h"

namespace simplex_splines {

/// A face or a polyline. Its corners are rows of the table of vertices.
struct SurfaceCell {
  std::vector<size_t> corners;
  size_t surface = 0;  ///< an index into NamedSurfaces::names
  bool isFace = true;
};

struct NamedSurfaces {
  NamedSurfaces();

  /// Any further columns get NaN. Refuses more fields than a table may have.
  void addVertex(double x, double y, double z);

  Table vertices;  ///< x, y, z, and then the properties
  std::vector<SurfaceCell> cells;
  std::vector<std::string> names;  ///< one for each surface; empty where the file gives none
};

/// Reads the vertices, faces and polylines of a Wavefront OBJ file. Objects and groups are the surfaces.
NamedSurfaces readObj(std::string_view text, const Progress& progress);

/// Reads the TSurf objects of a GOCAD file, with z pointing up.
NamedSurfaces readTSurf(std::string_view text, const Progress& progress);

}  // namespace simplex_splines
