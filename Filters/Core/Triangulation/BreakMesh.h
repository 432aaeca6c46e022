#pragma once

// Triangulations whose edges follow break lines (faults and creases). Both are constrained Delaunay
// triangulations by CGAL: one is refined to well-shaped cells for a spline, and the other is opened along the
// faults for sampling and contouring a field.

#include "Geometry/Domain.h"
#include "Geometry/LineNetwork.h"

namespace simplex_splines {

/// Triangulates a snapped network with edges along all its links, and adds vertices until the triangles
/// within its outline are well shaped (Delaunay refinement). If that takes more than `mostVertices`, as
/// between lines that run very close together, smaller angles are accepted, and in the end any shape.
Mesh<2> meshAlong(const LineNetwork& network, Index mostVertices, const Progress& progress = {});

/// A mesh of the domain with edges along its breaks. A hairline gap is opened along the faults, so that every
/// point of the mesh lies clearly on one side and has one value. `rim` is the domain's boundary, which may be
/// divided into segments of any length, and `samples` are further vertices to include.
Mesh<2> openedMesh(const Domain<2>& domain, const BreakLines& breaks, const std::vector<Segment>& rim,
                   const Points<2>& samples, const Progress& progress = {});

}  // namespace simplex_splines
