#pragma once

// Traces a contour (2D) or an isosurface (3D) of a field by marching simplices (Zhou 1995, sections 6.4 to
// 6.6). It refines the domain's mesh until no component can be missed (Isolation.h), finds the edges that the
// level set crosses (Marching.h), and solves for the root on each. Then it refines the resulting segments or
// triangles to the tolerance, which is cheaper than refining the volume around them.

#include "Contouring/Field.h"
#include "Geometry/Domain.h"

namespace simplex_splines {

/// Segments or triangles whose vertices lie on the level set. They are oriented as in Crossings (Marching.h).
template <int Dim>
struct LevelSet {
  Points<Dim> points;
  Points<Dim> gradients;  ///< of the field, at each point
  std::vector<Facet<Dim>> cells;
  bool isComplete = true;  ///< false if a limit on cells stopped the subdivision
};

/// Approximates the level set within the domain. `tolerance` is the greatest distance allowed between the
/// result and the true level set, in the domain's coordinates.
template <int Dim>
LevelSet<Dim> traceLevelSet(const Field<Dim>& field, const Domain<Dim>& domain, double level,
                            double tolerance, const Progress& progress = {});

/// Splits edges, with each new vertex on the level set, until the cells lie within the tolerance of it.
template <int Dim>
void refineLevelSet(LevelSet<Dim>& set, const Field<Dim>& field, double level, double tolerance,
                    const Progress& progress);

}  // namespace simplex_splines
