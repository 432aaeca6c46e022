#pragma once

// The mesh on which a spline is shown. Unlike the spline's own mesh, it fills exactly the domain. It is cut
// open along faults and creases, so that each side has its own values and normals.

#include "Geometry/Breaks.h"
#include "Geometry/Domain.h"

namespace simplex_splines {

struct SampleDensity {
  int resolution = 1;  ///< each cell of the spline's mesh is sampled about so many times along an edge
  double largestCell = infinity;  ///< a larger cell is divided first
};

/// The `largestCell` that shows features of this size, as far as the mesh then stays light enough to turn.
template <int Dim>
double largestSampledCell(const Domain<Dim>& domain, double featureSize = infinity);

/// Refuses a result beyond 20 million cells.
Mesh<2> sampleMesh(const Domain<2>& domain, const Mesh<2>& splineMesh, const BreakLines& breaks,
                   const SampleDensity& density, const Progress& progress = {});
Mesh<3> sampleMesh(const Domain<3>& domain, const Mesh<3>& splineMesh, const BreakLines& breaks,
                   const SampleDensity& density, const Progress& progress = {});

}  // namespace simplex_splines
