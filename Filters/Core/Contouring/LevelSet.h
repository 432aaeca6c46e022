#pragma once

#include "Contouring/Field.h"
#include "Geometry/Domain.h"

namespace simplex_splines {

/// Segments or triangles, oriented as in Crossings, whose vertices are roots.
template <int Dim>
struct LevelSet {
  Points<Dim> points;
  Points<Dim> gradients;
  std::vector<Facet<Dim>> cells;
  bool isComplete = true;  ///< false if a limit on cells stopped the subdivision
};

/// The level set within the domain, to a distance of `tolerance`.
template <int Dim>
LevelSet<Dim> traceLevelSet(const Field<Dim>& field, const Domain<Dim>& domain, double level,
                            double tolerance, const Progress& progress = {});

/// Splits edges at roots until the cells lie within the tolerance of the level set.
template <int Dim>
void refineLevelSet(LevelSet<Dim>& set, const Field<Dim>& field, double level, double tolerance,
                    const Progress& progress);

}  // namespace simplex_splines
