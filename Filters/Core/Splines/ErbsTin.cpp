#include "Splines/ErbsTin.h"

#include "Support/DisjointSets.h"

namespace simplex_splines {

SubMesh<2> cutAlongBreaklines(const Mesh<2>& mesh, const std::vector<Index>& breaklines) {
  const Adjacency<2> adjacency(mesh);
  DisjointSets sectors(3 * mesh.cellCount());
  for (const auto [cell, side] : innerSides(adjacency)) {
    if (hasEdge(breaklines[cell], side)) continue;
    const Index neighbour = adjacency.neighbours[cell][side];
    for (const int corner : {(side + 1) % 3, (side + 2) % 3})
      sectors.join(3 * cell + corner,
                   3 * neighbour + positionOf(mesh.cells[neighbour], mesh.cells[cell][corner]));
  }
  SubMesh<2> cut;
  cut.mesh.cells.resize(mesh.cells.size());
  for (Index corner = 0; corner < 3 * mesh.cellCount(); ++corner) {
    const Index first = sectors.find(corner);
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
