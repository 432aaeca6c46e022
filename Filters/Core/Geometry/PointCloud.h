#pragma once

// Judges the input points as a whole, before anything is triangulated or fitted: whether they span their
// dimension, and how the axes should be scaled.

#include <optional>

#include "Geometry/Frame.h"

namespace simplex_splines {

/// The number of independent directions in which the points spread by more than rounding.
template <int Dim>
int affineRank(const Points<Dim>& points);

/// Refuses points that are too few, coincide, or lie on a line or (in 3D) in a plane.
template <int Dim>
void requireFullDimension(const Points<Dim>& points);

/// The factors by which to multiply the axes. Factors that the user has `given` are checked and returned.
/// Otherwise they are all 1 if `hasManualLength`, which says that the user gave a length in data units.
/// Failing both, they are chosen to make extents that seem to be in different units comparable, with 1 for x.
/// Refuses data whose scaled extents differ more than 1e8-fold.
template <int Dim>
Point<Dim> chooseAxisScale(const Box<Dim>& bounds, const std::optional<std::array<double, 3>>& given,
                           bool hasManualLength);
/// The same for points, whose box may be long only because they form sites that lie far apart.
template <int Dim>
Point<Dim> chooseAxisScale(const Points<Dim>& points, const std::optional<std::array<double, 3>>& given,
                           bool hasManualLength);

}  // namespace simplex_splines
