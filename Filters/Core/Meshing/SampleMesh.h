#pragma once

// The mesh on which a spline is shown. Unlike the spline's own mesh, it fills exactly the domain. It is cut
// open along faults and creases, so that each side has its own values and normals.

#include "Geometry/Breaks.h"
#include "Geometry/Domain.h"

namespace simplex_splines {

/// Each cell of the spline's mesh is sampled about `resolution` times along an edge, and large cells more
/// often. Refuses a result beyond 20 million cells.
Mesh<2> sampleMesh(const Domain<2>& domain, const Mesh<2>& splineMesh, const BreakLines& breaks,
                   int resolution, const Progress& progress = {});
Mesh<3> sampleMesh(const Domain<3>& domain, const Mesh<3>& splineMesh, const BreakLines& breaks,
                   int resolution, const Progress& progress = {});

}  // namespace simplex_splines
