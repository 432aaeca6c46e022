#pragma once

// The closed loops of boundary edges of a triangle mesh: its outline, and the edge of each hole.

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// The vertices of one loop in order, each once, with the triangles on the left.
using Border = std::vector<Index>;

/// Joins directed edges into loops. Where two loops touch at a vertex, they stay two. As many edges must
/// leave each vertex as arrive there, which holds for the boundary of triangles that are wound alike.
std::vector<Border> joinIntoBorders(const std::vector<Facet<2>>& edges);

std::vector<Facet<2>> edgesOf(const std::vector<Border>& borders);

/// The area within the loop: positive for an outline, which runs anticlockwise, and negative for a hole.
double enclosedArea(const Border& border, const Points<2>& places);

/// The number of the loop with the greatest signed area.
Index outlineAmong(const std::vector<Border>& borders, const Points<2>& places);

}  // namespace simplex_splines
