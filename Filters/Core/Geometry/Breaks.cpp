#include "Geometry/Breaks.h"

#include "Support/DisjointSets.h"

namespace simplex_splines {

std::vector<Facet<2>> edgesAlong(const Mesh<2>& mesh, const SegmentSet& segments, double distance) {
  if (segments.empty()) return {};
  Flags isOn(mesh.vertices.size());
  parallelEach(mesh.vertexCount(), [&](Index vertex) {
    isOn[vertex] = static_cast<char>(segments.passesWithin(mesh.vertices[vertex], distance));
  });
  std::vector<Facet<2>> edges;
  for (const auto [cell, side] : innerSides(Adjacency<2>(mesh))) {
    const Facet<2> edge = without(mesh.cells[cell], side);
    if (isOn[edge[0]] && isOn[edge[1]] && segments.passesWithin(centroid(mesh.pointsOf(edge)), distance))
      edges.push_back(edge);
  }
  return edges;
}

std::vector<Index> firstCornersOfFans(const Mesh<2>& mesh, const std::function<bool(CellSide)>& isCut) {
  const Adjacency<2> adjacency(mesh);
  const auto cornerOf = [&](Index cell, Index vertex) {
    return 3 * cell + positionOf(mesh.cells[cell], vertex);
  };
  DisjointSets fans(3 * mesh.cellCount());
  for (const auto [cell, side] : innerSides(adjacency)) {
    if (isCut({cell, side})) continue;
    for (const Index vertex : without(mesh.cells[cell], side))
      fans.join(cornerOf(cell, vertex), cornerOf(adjacency.neighbours[cell][side], vertex));
  }
  std::vector<Index> firsts(3 * mesh.cells.size());
  for (Index corner = 0; corner < countOf(firsts); ++corner) firsts[corner] = fans.find(corner);
  return firsts;
}

Mesh<2> slit(const Mesh<2>& mesh, std::vector<Facet<2>> edges, double gap) {
  for (Facet<2>& edge : edges) edge = sorted(edge);
  std::sort(edges.begin(), edges.end());
  const std::vector<Index> firsts = firstCornersOfFans(mesh, [&](CellSide side) {
    return std::binary_search(edges.begin(), edges.end(), sorted(without(mesh.cells[side.cell], side.side)));
  });

  Mesh<2> opened = mesh;
  Points<2> inwards(mesh.vertices.size(), Point<2>::Zero());
  Flags isTaken(mesh.vertices.size());
  for (Index corner = 0; corner < 3 * mesh.cellCount(); ++corner) {
    const Cell<2>& cell = mesh.cells[corner / 3];
    const Index vertex = cell[corner % 3];
    const Index first = firsts[corner];
    Index& copy = opened.cells[corner / 3][corner % 3];
    if (first != corner) {
      copy = opened.cells[first / 3][first % 3];
    } else if (std::exchange(isTaken[vertex], 1)) {
      copy = opened.vertexCount();
      opened.vertices.push_back(mesh.vertices[vertex]);
      inwards.emplace_back(Point<2>::Zero());
    }

    // Each corner adds the difference of its two unit edge vectors, turned by a right angle. Over a fan, the
    // terms of the inner edges cancel and the sum points along the fan's bisector. Around an inner vertex or
    // the tip of a slit the sum is zero, so those do not move.
    const auto towards = [&](int step) {
      return (mesh.vertices[cell[(corner + step) % 3]] - mesh.vertices[vertex]).normalized();
    };
    const Point<2> turn = towards(2) - towards(1);
    inwards[copy] += Point<2>(turn.y(), -turn.x());
  }
  for (Index vertex = 0; gap > 0 && vertex < opened.vertexCount(); ++vertex) {
    if (inwards[vertex].norm() > 1e-6) opened.vertices[vertex] += gap * inwards[vertex].normalized();
  }
  return opened;
}

std::vector<Segment> slitsOf(const Mesh<2>& mesh, const Adjacency<2>& adjacency) {
  std::vector<std::array<double, 4>> rims;
  for (const auto [cell, side] : boundarySides(adjacency)) {
    const Segment edge = mesh.pointsOf(outwardFacet<2>(mesh.cells[cell], side));
    rims.push_back({edge[0].x(), edge[0].y(), edge[1].x(), edge[1].y()});
  }
  std::sort(rims.begin(), rims.end());
  std::vector<Segment> slits;
  for (const std::array<double, 4>& rim : rims) {
    const std::array<double, 4> reversed{rim[2], rim[3], rim[0], rim[1]};
    if (rim < reversed && std::binary_search(rims.begin(), rims.end(), reversed)) {
      slits.push_back({Point<2>(rim[0], rim[1]), Point<2>(rim[2], rim[3])});
    }
  }
  return slits;
}

}  // namespace simplex_splines
