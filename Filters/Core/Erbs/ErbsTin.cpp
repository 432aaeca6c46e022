#include "Erbs/ErbsTin.h"

#include "Geometry/Breaks.h"

namespace simplex_splines {

SubMesh<2> cutAlongBreaklines(const Mesh<2>& mesh, const std::vector<Index>& breaklines) {
  const std::vector<Index> firsts =
      firstCornersOfFans(mesh, [&](CellSide side) { return hasEdge(breaklines[side.cell], side.side); });
  SubMesh<2> cut;
  cut.mesh.cells.resize(mesh.cells.size());
  for (Index corner = 0; corner < 3 * mesh.cellCount(); ++corner) {
    const Index first = firsts[corner];
    if (first == corner) {
      cut.mesh.cells[corner / 3][corner % 3] = cut.mesh.vertexCount();
      cut.sourceVertex.push_back(mesh.cells[corner / 3][corner % 3]);
      cut.mesh.vertices.push_back(mesh.vertices[cut.sourceVertex.back()]);
    }
    cut.mesh.cells[corner / 3][corner % 3] = cut.mesh.cells[first / 3][first % 3];
  }
  return cut;
}

}  // namespace simplex_splines
