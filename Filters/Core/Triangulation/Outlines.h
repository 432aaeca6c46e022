#pragma once

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// Closed rings as loose segments, in any order and direction. Points on no segment may be present.
struct Outlines {
  Points<2> points;
  std::vector<Facet<2>> segments;
};

/// The constrained Delaunay triangles, over all the points, that an odd number of rings enclose. A segment
/// given twice cancels, so the edges of adjoining cells give their union. Refuses outlines that are not
/// closed.
Mesh<2> fillOutlines(const Outlines& outlines, const Progress& progress = {});

}  // namespace simplex_splines
