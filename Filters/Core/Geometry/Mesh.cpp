#include "Geometry/Mesh.h"

#include "Support/Error.h"

namespace simplex_splines {

template <int Dim>
Adjacency<Dim>::Adjacency(const Mesh<Dim>& mesh)
    : stars(mesh.vertexCount(),
            [&](const auto& add) {
              for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
                for (const Index vertex : mesh.cells[cell]) add(vertex, cell);
              }
            }),
      neighbours(mesh.cells.size()) {
  // The two sides of a facet are paired while visiting the facet's lowest-numbered vertex. So each facet is
  // handled once, and no two threads write the same entry.
  parallelRanges(mesh.vertexCount(), 512, [&](Index begin, Index end) {
    std::vector<std::pair<Facet<Dim>, CellSide>> sides;
    for (Index vertex = begin; vertex < end; ++vertex) {
      sides.clear();
      for (const Index cell : stars[vertex]) {
        const Cell<Dim>& ids = mesh.cells[cell];
        const auto lowerCount = std::count_if(ids.begin(), ids.end(), [&](Index id) { return id < vertex; });
        for (int side = 0; side <= Dim && lowerCount <= 1; ++side) {
          if (lowerCount == 1 && ids[side] >= vertex) continue;
          const Facet<Dim> facet = sorted(without(ids, side));
          if (facet[0] != vertex) continue;
          sides.push_back({facet, {cell, side}});
          neighbours[cell][side] = noIndex;
        }
      }
      std::sort(sides.begin(), sides.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
      for (size_t i = 1; i < sides.size(); ++i) {
        if (sides[i].first != sides[i - 1].first) continue;
        const CellSide a = sides[i - 1].second;
        const CellSide b = sides[i].second;
        if (neighbours[a.cell][a.side] != noIndex)
          refuse(
              "More than two cells share a face: cells overlap. Remove the repeated or overlapping cells.");
        neighbours[a.cell][a.side] = b.cell;
        neighbours[b.cell][b.side] = a.cell;
      }
    }
  });
}

namespace {

template <int Dim, class Wanted>
std::vector<CellSide> sidesWhere(const Adjacency<Dim>& adjacency, const Wanted& wanted) {
  std::vector<CellSide> sides;
  for (Index cell = 0; cell < countOf(adjacency.neighbours); ++cell) {
    for (int side = 0; side <= Dim; ++side) {
      if (wanted(cell, adjacency.neighbours[cell][side])) sides.push_back({cell, side});
    }
  }
  return sides;
}

}  // namespace

template <int Dim>
std::vector<CellSide> boundarySides(const Adjacency<Dim>& adjacency) {
  return sidesWhere(adjacency, [](Index, Index neighbour) { return neighbour == noIndex; });
}

template <int Dim>
std::vector<CellSide> innerSides(const Adjacency<Dim>& adjacency) {
  return sidesWhere(adjacency, [](Index cell, Index neighbour) { return neighbour > cell; });
}

template <int Dim>
std::vector<Index> labelComponents(const Adjacency<Dim>& adjacency, const Flags& chosen) {
  std::vector<Index> labels(chosen.size(), noIndex);
  std::vector<Index> sizes;
  for (Index seed = 0; seed < countOf(chosen); ++seed) {
    if (!chosen[seed] || labels[seed] != noIndex) continue;
    std::vector<Index> found{seed};
    labels[seed] = countOf(sizes);
    for (size_t next = 0; next < found.size(); ++next) {
      for (const Index neighbour : adjacency.neighbours[found[next]]) {
        if (neighbour == noIndex || !chosen[neighbour] || labels[neighbour] != noIndex) continue;
        labels[neighbour] = labels[seed];
        found.push_back(neighbour);
      }
    }
    sizes.push_back(countOf(found));
  }
  std::vector<Index> bySize(sizes.size());
  std::iota(bySize.begin(), bySize.end(), 0);
  std::stable_sort(bySize.begin(), bySize.end(), [&](Index a, Index b) { return sizes[a] > sizes[b]; });
  std::vector<Index> rank(sizes.size());
  for (Index i = 0; i < countOf(bySize); ++i) rank[bySize[i]] = i;
  for (Index& label : labels) label = label == noIndex ? noIndex : rank[label];
  return labels;
}

template <int Dim>
SubMesh<Dim> selectCells(const Mesh<Dim>& mesh, const Flags& chosen) {
  SubMesh<Dim> part;
  std::vector<Index> renumbered(mesh.vertices.size(), noIndex);
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    if (!chosen[cell]) continue;
    part.sourceCell.push_back(cell);
    for (const Index vertex : mesh.cells[cell]) renumbered[vertex] = 0;
  }
  for (Index vertex = 0; vertex < mesh.vertexCount(); ++vertex) {
    if (renumbered[vertex] == noIndex) continue;
    renumbered[vertex] = part.mesh.vertexCount();
    part.mesh.vertices.push_back(mesh.vertices[vertex]);
    part.sourceVertex.push_back(vertex);
  }
  for (const Index source : part.sourceCell) {
    Cell<Dim> cell = mesh.cells[source];
    for (Index& vertex : cell) vertex = renumbered[vertex];
    part.mesh.cells.push_back(cell);
  }
  return part;
}

template struct Adjacency<2>;
template struct Adjacency<3>;
template std::vector<CellSide> boundarySides(const Adjacency<2>&);
template std::vector<CellSide> boundarySides(const Adjacency<3>&);
template std::vector<CellSide> innerSides(const Adjacency<2>&);
template std::vector<CellSide> innerSides(const Adjacency<3>&);
template std::vector<Index> labelComponents(const Adjacency<2>&, const Flags&);
template std::vector<Index> labelComponents(const Adjacency<3>&, const Flags&);
template SubMesh<2> selectCells(const Mesh<2>&, const Flags&);
template SubMesh<3> selectCells(const Mesh<3>&, const Flags&);

}  // namespace simplex_splines
