#pragma once

// Prepares the user's faults and creases for meshing. A spline can only jump or kink along edges of its mesh,
// so the lines are first cleaned into a network, and the mesh is then built along them and slit at the
// faults.

#include "Geometry/Breaks.h"
#include "Geometry/Domain.h"

namespace simplex_splines {

/// Points and lines closer than this, in model coordinates, are taken to meet. It is a millionth of the
/// domain, or well above the rounding of the user's coordinates if that is more. Set by judgement.
template <int Dim>
double snappingDistance(const Domain<Dim>& domain) {
  return std::max(1e-6, 1e3 * domain.tolerance());
}
/// How far a line of the user's can be from the break that snapping has made of it, with room to spare.
inline double nearBreak(const Domain<2>& domain) { return 4 * snappingDistance(domain); }
/// How far rounding can put an edge of our own mesh from the break that it follows.
inline double onBreak(const Domain<2>& domain) { return snappingDistance(domain) / 100; }

/// Cuts the breaks to a box around the domain, and splits them so that they meet only at their ends. A fault
/// that ends just outside the domain is extended, or else the mesh would join its two sides around the tip.
BreakLines layOutBreaks(const BreakLines& given, const Domain<2>& domain, const Progress& progress);

/// Triangulates that box with edges along the breaks, and with at most about so many vertices.
Mesh<2> meshAlongBreaks(const BreakLines& breaks, const Domain<2>& domain, Index mostVertices,
                        const Progress& progress);

/// The ends of faults that meet no other.
Points<2> tipsOf(const std::vector<Segment>& faults);

/// The user's own mesh, slit along the faults. Refuses breaks that cross its cells.
Mesh<2> openedAlong(const Mesh<2>& mesh, const BreakLines& breaks, const Domain<2>& domain);

}  // namespace simplex_splines
