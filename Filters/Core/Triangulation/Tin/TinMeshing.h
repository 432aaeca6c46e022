#pragma once

// The steps of building a TIN that need CGAL: convex hulls, constrained triangulations, and the choice of
// vertices for a tolerance or a minimum angle. This interface keeps CGAL's headers away from the other steps.

#include "Triangulation/Tin/TinNodes.h"

namespace simplex_splines {

/// The corners of the convex hull of these nodes, counterclockwise.
std::vector<Index> hullOf(const TinNodes<2>& nodes, const std::vector<Index>& chosen);

/// The constrained Delaunay triangles that fill the convex hull of the chosen nodes. The edges must be
/// sorted, join chosen nodes, and meet only at their ends.
std::vector<Cell<2>> triangulateHull(const TinNodes<2>& nodes, const std::vector<Index>& chosen,
                                     const std::vector<TinEdge>& edges, const Progress& progress);

/// The same, but only the triangles within the boundary, which consists of the edges marked isRim. The draft
/// gets these cells, and those of the edges that border one of them.
TinDraft<2> triangulateWithinRims(const TinNodes<2>& nodes, const std::vector<Index>& chosen,
                                  const std::vector<TinEdge>& edges, const Progress& progress);

/// Triangulates the draft again from its constrained edges. If the draft has a goal, only as many of the
/// `optional` sites become vertices as are needed to meet it; otherwise all its sites do. New nodes are then
/// added to raise the angles to `minimumAngle` degrees, with values from the draft's previous surface.
void remesh(TinDraft<2>& draft, const std::vector<Index>& optional, double minimumAngle, TinNodes<2>& nodes,
            const Progress& progress);

/// Data segmentation in 3D (Zhou's section 2.3.2). Returns the Delaunay cells of the `required` nodes and of
/// as many of the `sites` as are needed to meet the goal and to cover all the sites.
std::vector<Cell<3>> segmentSolid(const TinNodes<3>& nodes, const std::vector<Index>& required,
                                  const std::vector<Index>& sites, const TinGoal& goal,
                                  const Progress& progress);

}  // namespace simplex_splines
