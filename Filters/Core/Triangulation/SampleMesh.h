#pragma once

#include "Geometry/Domain.h"

namespace simplex_splines {

/// A mesh of exactly the domain on which to show a spline: each cell of the spline's mesh is sampled about
/// `resolution` times along an edge, and large cells more often. Refuses a result beyond 20 million cells.
Mesh<2> sampleMesh(const Domain<2>& domain, const Mesh<2>& splineMesh, int resolution,
                   const Progress& progress = {});
Mesh<3> sampleMesh(const Domain<3>& domain, const Mesh<3>& splineMesh, int resolution,
                   const Progress& progress = {});

}  // namespace simplex_splines
