#pragma once

#include "Geometry/Breaks.h"
#include "Geometry/Domain.h"

namespace simplex_splines {

/// Points and lines closer than this, in model coordinates, were meant to meet.
inline double snappingDistance(const Domain<2>& domain) { return std::max(1e-6, 1e3 * domain.tolerance()); }
/// What rounding can put between a break and an edge along it.
inline double onBreak(const Domain<2>& domain) { return snappingDistance(domain) / 100; }

/// The breaks as a mesh can follow them: cut to a box around the domain, meeting only at their ends, and with
/// faults that leave the domain drawn on, so that no value gets round their tips.
BreakLines layOutBreaks(const BreakLines& given, const Domain<2>& domain, const Progress& progress);

/// Fills that box with edges along the breaks, and with about so many vertices at most.
Mesh<2> meshAlongBreaks(const BreakLines& breaks, const Domain<2>& domain, Index mostVertices,
                        const Progress& progress);

/// The ends of faults that meet no other.
Points<2> tipsOf(const std::vector<Segment>& faults);

/// The user's own mesh, slit along the faults. Refuses breaks that cross its cells.
Mesh<2> openedAlong(const Mesh<2>& mesh, const BreakLines& breaks, const Domain<2>& domain);

}  // namespace simplex_splines
