#pragma once

// The first step of contouring: refines the domain's mesh until no component of the level set can hide inside
// a cell, where marching would miss it. This replaces the midpoint tests of Zhou (1995), section 6.5, which
// can miss small components, by tests on bounds of the field's derivatives.

#include "Contouring/Field.h"
#include "Geometry/Domain.h"

namespace simplex_splines {

/// The refined mesh, ready for marching.
template <int Dim>
struct Isolation {
  Mesh<Dim> mesh;
  std::vector<double> values;  ///< the field at the mesh's vertices
  double rounding = 0;         ///< differences in value below this are rounding errors
  bool isComplete = true;      ///< false if the limit on cells stopped the subdivision
};

/// Where a level set meets a fault, the cells are cut down to this size, in model coordinates. A level set is
/// flat to a millionth over the least one, and smaller cells would run into millions along the fault.
inline double sizeAtFaults(double tolerance) { return std::max(2 * tolerance, 2e-3); }

/// Bisects cells until each one misses the level, is smaller than `tolerance` (a distance), or holds a single
/// sheet of the level set. The last is certain where the gradient stays within a right angle of that at the
/// cell's centroid, because the field is then monotonic along that direction.
template <int Dim>
Isolation<Dim> isolate(const Field<Dim>& field, const Domain<Dim>& domain, double level, double tolerance,
                       const Progress& progress);

}  // namespace simplex_splines
