#pragma once

// A model stores the mesh of its domain, and an alpha shape has every data point as a vertex. So that a model
// need not store all its points, the same region is triangulated again with few inner vertices.

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// In 2D only the boundary vertices remain. In 3D the boundary facets must be Delaunay, as those of alpha
/// shapes and convex hulls are; otherwise the mesh is returned unchanged.
Mesh<2> thinInterior(const Mesh<2>& region);
Mesh<3> thinInterior(const Mesh<3>& region);

}  // namespace simplex_splines
