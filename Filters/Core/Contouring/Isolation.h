#pragma once

#include "Contouring/Field.h"
#include "Geometry/Domain.h"

namespace simplex_splines {

template <int Dim>
struct Isolation {
  Mesh<Dim> mesh;
  std::vector<double> values;  ///< at its vertices
  double rounding = 0;         ///< differences in value below this are noise
  bool isComplete = true;      ///< false if the limit on cells stopped the subdivision
};

/// Subdivides the domain until each cell misses the level, is smaller than the tolerance, or holds a single
/// sheet of it, because there the gradient turns by less than a right angle. No component can hide in such
/// cells.
template <int Dim>
Isolation<Dim> isolate(const Field<Dim>& field, const Domain<Dim>& domain, double level, double tolerance,
                       const Progress& progress);

}  // namespace simplex_splines
