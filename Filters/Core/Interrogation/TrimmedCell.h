#pragma once

// The part of a spline's cell in which that cell gives the model's values.

#include "Faults/CutParts.h"
#include "Geometry/Trimmer.h"
#include "Splines/SplineSpace.h"

namespace simplex_splines {

/// What lies in the trimmer's domain and region, and on the cell's side of any faults.
template <int Dim>
std::vector<Polytope<Dim>> trimmedCell(const SplineSpace<Dim>& space, Index cell,
                                       const Trimmer<Dim>& trimmer) {
  const Corners<Dim> corners = space.mesh().corners(cell);
  return space.cuts() ? trimmer.trimToRegion(corners, partsOfCopy(*space.cuts(), cell, corners))
                      : trimmer.trim(corners);
}

}  // namespace simplex_splines
