#pragma once

// Gives a copy of a cut cell its shape, as convex parts that can be integrated and searched.

#include "Faults/CutCells.h"
#include "Geometry/Polytope.h"

namespace simplex_splines {

/// The part of the cell, which has these corners, in which this copy gives the values. Where a fault is flat
/// to a ten-thousandth of the domain, its mean plane stands for its triangles. A masked copy has no parts.
template <int Dim>
std::vector<Polytope<Dim>> partsOfCopy(const CutCells<Dim>& cuts, Index copy, const Corners<Dim>& corners);

}  // namespace simplex_splines
