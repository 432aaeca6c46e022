#pragma once

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// The same region with few inner vertices, so that a model need not store its data as its domain.
/// In 3D that needs a Delaunay boundary, as alpha shapes and hulls have; other meshes come back as they are.
Mesh<2> thinInterior(const Mesh<2>& region);
Mesh<3> thinInterior(const Mesh<3>& region);

}  // namespace simplex_splines
