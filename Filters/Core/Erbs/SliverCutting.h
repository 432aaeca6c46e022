#pragma once

// Splits the slivers of a TIN. Where a long edge passes close by a vertex, as is common along a convex hull,
// the surface on the edge depends only on its distant ends and ignores the value nearby. So the edge gets a
// new vertex at its nearest point, whose value the nearby vertex then predicts.

#include "Erbs/ErbsTin.h"

namespace simplex_splines {

/// Adds the new vertices and triangles both to `tin` and to `sectors`, its copy from cutAlongBreaklines, and
/// leaves their values to the caller. `neighbours` is the adjacency of `sectors`. Breaklines are never cut.
///
/// Returns for each vertex of `sectors` the original one that is to predict its value; an original vertex
/// predicts itself. A new vertex lies closer to its predictor p than `reaches[p]`.
std::vector<Index> cutSlivers(ErbsTin& tin, SubMesh<2>& sectors, std::vector<Cell<2>> neighbours,
                              const std::vector<double>& reaches, const Progress& progress);

}  // namespace simplex_splines
