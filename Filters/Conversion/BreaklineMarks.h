#pragma once

// How a TIN tells ERBSBlend its breaklines, through any filters that come between the two.
//
// A cell array flags the edges of each triangle by their corners. But ParaView's filters cut triangles and
// reorder their corners, and give the results the same flags. So each vertex also has a tag, a pseudo-random
// point of the unit square, and each triangle lists its corners' tags. A filter that makes a new point
// interpolates its tag, which therefore tells where in the original triangle the point lies, however the
// mesh has been moved since.

#include <vtkUnstructuredGrid.h>

#include "Conversion/FilterRun.h"
#include "Geometry/Mesh.h"

namespace simplex_splines {

/// The cell array with bit k set if the edge opposite corner k is a breakline.
constexpr const char* breaklineEdgesName = "BreaklineEdges";
constexpr const char* breaklineTagName = "BreaklineTag";
constexpr const char* cornerTagsName = "BreaklineCornerTags";

/// `edges` has the flags of each triangle of the mesh, which the grid holds.
void addBreaklineMarks(const Mesh<2>& mesh, const std::vector<Index>& edges, vtkUnstructuredGrid& grid);

/// The line cells and the marked edges of a grid of simplices, sorted, with `vertexOf` applied to their ends.
/// Warns of marks that are lost or garbled.
std::vector<Facet<2>> readBreaklines(vtkUnstructuredGrid& simplices, const std::vector<Index>& vertexOf,
                                     FilterRun& run);

}  // namespace simplex_splines
