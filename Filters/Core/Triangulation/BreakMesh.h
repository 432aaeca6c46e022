#pragma once

#include "Geometry/Domain.h"
#include "Geometry/LineNetwork.h"

namespace simplex_splines {

/// Well-shaped triangles that fill the outline of the network, and have edges along all its links. Where that
/// takes more than `mostVertices`, as between lines that run very close together, they may be of any shape.
Mesh<2> meshAlong(const LineNetwork& network, Index mostVertices, const Progress& progress = {});

/// A mesh of the domain with edges along its breaks, and a hairline gap along the faults, so that each of its
/// points lies on one side. `rim` is the domain's boundary, however finely divided, and `samples` are further
/// vertices.
Mesh<2> openedMesh(const Domain<2>& domain, const BreakLines& breaks, const std::vector<Segment>& rim,
                   const Points<2>& samples, const Progress& progress = {});

}  // namespace simplex_splines
