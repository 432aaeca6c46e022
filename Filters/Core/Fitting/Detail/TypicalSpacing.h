#pragma once

// How far apart the points lie where most of them are. In a survey with a dense site that is far less than
// the mean spacing over the domain.

#include "Geometry/Domain.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// The side of the square or cube that a point has to itself among its neighbours, as the median over the
/// points of all ranks.
template <int Dim>
double typicalSpacing(const Points<Dim>& points, const Domain<Dim>& domain, Ranks& ranks);

}  // namespace simplex_splines
