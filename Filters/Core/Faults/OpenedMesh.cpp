#include "Faults/OpenedMesh.h"

#include "Support/Selection.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement.

/// A pass splits each edge once. The new edges may cross a second fault, and those a third.
constexpr int splittingPasses = 5;
/// A crossing within this share of an edge from its end is left to the moving of that end.
constexpr double leastShareOfEdge = 1e-4;
/// An edge that starts on a curved fault and runs along it crosses it again at a small angle. Below this sine
/// it is not split, or the cells would multiply down to the size of the fault's triangles.
constexpr double leastSineFromFault = 0.25;

using MeshEdge = std::array<Index, 2>;

/// Splits the edges that cross a fault, and the cells around them. Returns false if there are none.
/// `normals` has that of the fault for each vertex on one, and zero for the others.
bool splitCrossingEdges(Mesh<3>& mesh, Points<3>& normals, Index firstNewVertex, const FacetSet<3>& faults) {
  std::vector<MeshEdge> edges;
  for (const Cell<3>& cell : mesh.cells) {
    const Cell<3> ids = sorted(cell);
    for (int j = 1; j <= 3; ++j) {
      for (int i = 0; i < j && ids[j] >= firstNewVertex; ++i) edges.push_back({ids[i], ids[j]});
    }
  }
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());

  std::vector<std::pair<Point<3>, Point<3>>> crossings(edges.size());
  Flags isWhole(edges.size());
  parallelEach(countOf(edges), [&](Index i) {
    const FacetSet<3>::Path path = mesh.pointsOf(edges[i]);
    const Point<3> step = path[1] - path[0];
    isWhole[i] = static_cast<char>(!faults.tree().anyAlong(path, [&](Index facet) {
      const double share = faults.crossingOf(facet, path).value_or(0);
      if (share < leastShareOfEdge || share > 1 - leastShareOfEdge) return false;
      const Point<3> normal = facetNormal<3>(faults.facets()[facet]).normalized();
      const auto liesOnThisFault = [&](Index end) {
        return !normals[end].isZero(0) && normals[end].cross(normal).norm() < 2 * leastSineFromFault;
      };
      crossings[i] = {path[0] + share * step, normal};
      return std::abs(normal.dot(step)) > leastSineFromFault * step.norm() ||
             std::none_of(edges[i].begin(), edges[i].end(), liesOnThisFault);
    }));
  });
  const std::vector<Index> split = rowsNotFlagged(isWhole);
  keepRows(split, edges);
  const Index firstMiddle = mesh.vertexCount();
  for (const Index i : split) {
    mesh.vertices.push_back(crossings[i].first);
    normals.push_back(crossings[i].second);
  }

  // All cells split their edges in the same order, so neighbours divide their common face alike.
  for (Index cell = 0; cell < mesh.cellCount();) {
    auto first = edges.end();
    const Cell<3> ids = sorted(mesh.cells[cell]);
    for (int j = 1; j <= 3; ++j) {
      for (int i = 0; i < j; ++i) {
        const auto found = std::lower_bound(edges.begin(), first, MeshEdge{ids[i], ids[j]});
        if (found != first && *found == MeshEdge{ids[i], ids[j]}) first = found;
      }
    }
    if (first == edges.end()) {
      ++cell;
      continue;
    }
    const Index middle = firstMiddle + static_cast<Index>(first - edges.begin());
    Cell<3> half = mesh.cells[cell];
    half[positionOf(half, (*first)[0])] = middle;
    mesh.cells[cell][positionOf(mesh.cells[cell], (*first)[1])] = middle;
    mesh.cells.push_back(half);
  }
  return !edges.empty();
}

/// The cells around a vertex share a copy of it if they see that. Otherwise they get a new one.
Mesh<3> withVerticesOnTheirSides(const Mesh<3>& mesh, const FacetSet<3>& faults, double gap) {
  const Groups<> stars(mesh.vertexCount(), [&](const auto& add) {
    for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
      for (const Index vertex : mesh.cells[cell]) add(vertex, cell);
    }
  });

  Mesh<3> opened{{}, std::vector<Cell<3>>(mesh.cells.size())};
  std::vector<Points<3>> copies(mesh.vertices.size());
  parallelEach(mesh.vertexCount(), [&](Index vertex) {
    const Point<3>& p = mesh.vertices[vertex];
    double reach = 0;
    for (const Index cell : stars[vertex]) reach = std::max(reach, (centroid(mesh.corners(cell)) - p).norm());
    std::vector<Index> near;
    faults.anyWithin(p, reach + gap, [&](Index facet) {
      near.push_back(facet);
      return false;
    });
    const auto firstCrossing = [&](const FacetSet<3>::Path& path) {
      double first = infinity;
      for (const Index facet : near)
        first = std::min(first, faults.crossingOf(facet, path).value_or(infinity));
      return first;
    };
    Points<3>& own = copies[vertex];
    if (near.empty() || !faults.passesWithin(p, gap)) own.push_back(p);
    for (const Index cell : stars[vertex]) {
      const Point<3> middle = centroid(mesh.corners(cell));
      const auto isSeen = [&](const Point<3>& copy) { return firstCrossing({middle, copy}) > 1; };
      const auto seen = std::find_if(own.begin(), own.end(), isSeen);
      opened.cells[cell][positionOf(mesh.cells[cell], vertex)] = static_cast<Index>(seen - own.begin());
      if (seen != own.end()) continue;
      const double free = std::min(1.0, firstCrossing({middle, p})) * (p - middle).norm();
      own.push_back(middle + std::max(free - gap, free / 2) * (p - middle).normalized());
    }
  });
  for (Index vertex = 0; vertex < mesh.vertexCount(); ++vertex) {
    for (const Index cell : stars[vertex])
      opened.cells[cell][positionOf(mesh.cells[cell], vertex)] += opened.vertexCount();
    opened.vertices.insert(opened.vertices.end(), copies[vertex].begin(), copies[vertex].end());
  }
  return opened;
}

}  // namespace

Mesh<3> openedAlongFaults(Mesh<3> mesh, const FacetSet<3>& faults, double gap, const Progress& progress) {
  Points<3> normals(mesh.vertices.size(), Point<3>::Zero());
  Index firstNewVertex = 0;
  for (int pass = 0; pass < splittingPasses; ++pass) {
    progress.report(0);
    if (!splitCrossingEdges(mesh, normals, std::exchange(firstNewVertex, mesh.vertexCount()), faults)) break;
  }
  mesh = withVerticesOnTheirSides(mesh, faults, gap);
  // Moving the vertices can turn a sliver inside out.
  Flags isSound(mesh.cells.size());
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    isSound[cell] = static_cast<char>(mesh.volume(cell) > 0);
  return selectCells(mesh, isSound).mesh;
}

}  // namespace simplex_splines
