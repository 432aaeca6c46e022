#pragma once

#include "Triangulation/TinNodes.h"

namespace simplex_splines {

/// The corners of the convex hull of these nodes, counterclockwise.
std::vector<Index> hullOf(const TinNodes<2>& nodes, const std::vector<Index>& chosen);

/// The constrained Delaunay triangles over the hull of the chosen nodes. The edges are sorted, and meet only
/// at their ends.
std::vector<Cell<2>> triangulateHull(const TinNodes<2>& nodes, const std::vector<Index>& chosen,
                                     const std::vector<TinEdge>& edges, const Progress& progress);

/// The same within the rims among the edges; the result has the edges that its cells touch.
TinDraft<2> triangulateWithinRims(const TinNodes<2>& nodes, const std::vector<Index>& chosen,
                                  const std::vector<TinEdge>& edges, const Progress& progress);

/// Meshes the draft's edges anew. With a goal, only those of the `optional` sites that it needs become
/// vertices. New nodes, on the draft's surface, then raise the angles to `minimumAngle` degrees.
void remesh(TinDraft<2>& draft, const std::vector<Index>& optional, double minimumAngle, TinNodes<2>& nodes,
            const Progress& progress);

/// The Delaunay cells over the `required` nodes and as many of the sites as the goal and their hull need.
std::vector<Cell<3>> segmentSolid(const TinNodes<3>& nodes, const std::vector<Index>& required,
                                  const std::vector<Index>& sites, const TinGoal& goal,
                                  const Progress& progress);

}  // namespace simplex_splines
