#pragma once

// Fills closed outlines in the plane with triangles. By the even-odd rule, a place is inside if an odd number
// of rings enclose it, so rings within rings make holes and islands.

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// Closed rings, given as separate segments in any order and direction. There may also be points that belong
/// to no segment.
struct Outlines {
  Points<2> points;
  std::vector<Facet<2>> segments;
};

/// The triangles inside the outlines, from the constrained Delaunay triangulation of all the points. A
/// segment that is given twice cancels, so the edges of adjoining polygons give their union. Refuses outlines
/// that are not closed.
Mesh<2> fillOutlines(const Outlines& outlines, const Progress& progress = {});

}  // namespace simplex_splines
