#pragma once

// Finds the faces of a cut mesh that make up one triangle. They are those whose corners all lie on it, to
// within a distance. Where cells are thinner than that, such faces lie in several layers, and only one may
// stay. So each flat cell gives up a face, and then the faces with a loose edge are taken away until there
// are none.

#include "Triangulation/Tin/DivisibleMesh.h"

namespace simplex_splines {

struct SurfaceTrace {
  std::vector<Facet<3>> faces;  ///< wound as the triangle is
  std::vector<Index> vertices;  ///< all that lie on the triangle
  /// Roughly the area that the faces cover twice. Thin cells that reach across a side can leave a second
  /// layer.
  double overlap = 0;
};

/// The mesh must conform to the triangle within `distance`, and its searches must reach that far.
SurfaceTrace traceOf(const FacetCorners<3>& triangle, const DivisibleMesh& mesh, double distance);

}  // namespace simplex_splines
