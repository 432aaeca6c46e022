#pragma once

// Samples points evenly over space rather than over their number: sparse regions keep all theirs, and dense
// ones a random few. A plain random sample of a survey with one dense site would hold little else.

#include "Geometry/Simplex.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// The indices of this rank's share of about `wanted` of the points of all ranks. The choice does not depend
/// on how the points are divided among them.
template <int Dim>
std::vector<std::int32_t> evenSampleOf(const Points<Dim>& points, double wanted, Ranks& ranks);

}  // namespace simplex_splines
