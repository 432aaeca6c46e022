#pragma once

#include <optional>

#include "Geometry/Frame.h"

namespace simplex_splines {

/// Whether z is constant or a function of x and y, as on a terrain and unlike in casts or boreholes.
bool formsSheet(const Points<3>& points);

/// Refuses points that are too few, coincide, or lie on a line or (in 3D) in a plane.
template <int Dim>
void requireFullDimension(const Points<Dim>& points);

/// The user's factors for the axes, checked. Without them: 1 if the user gave a length in data units, and
/// else factors under which extents in different units become comparable, that of x being 1.
template <int Dim>
Point<Dim> chooseAxisScale(const Box<Dim>& bounds, const std::optional<std::array<double, 3>>& given,
                           bool hasManualLength);

}  // namespace simplex_splines
