#include "Triangulation/Tin/SurfaceTrace.h"

#include <map>
#include <set>

namespace simplex_splines {
namespace {

/// The parts of a mesh whose vertices all lie on a triangle. The corners of faces and edges are sorted.
struct PartsOnTriangle {
  std::set<Index> vertices;
  std::set<Facet<3>> faces;
  std::vector<Cell<3>> flatCells;
  std::set<Facet<3>> outerFaces;  ///< those on the mesh's boundary, with at least an edge on the triangle
};

PartsOnTriangle partsOn(const FacetCorners<3>& triangle, const DivisibleMesh& mesh, double distance) {
  PartsOnTriangle parts;
  for (const Index number : mesh.cellsNear(triangle)) {
    const Cell<3> cell = sorted(mesh.cell(number));
    std::array<int, 4> isOn{};
    for (int k = 0; k < 4; ++k) {
      isOn[k] = isWithinOf(triangle, mesh.vertex(cell[k]), distance) ? 1 : 0;
      if (isOn[k] != 0) parts.vertices.insert(cell[k]);
    }
    const int count = isOn[0] + isOn[1] + isOn[2] + isOn[3];
    if (count == 4) parts.flatCells.push_back(mesh.cell(number));
    for (int side = 0; side < 4; ++side) {
      const Facet<3> face = without(cell, side);
      if (count - isOn[side] == 3) parts.faces.insert(face);
      // A face between two cells is met twice.
      if (count - isOn[side] >= 2 && !parts.outerFaces.insert(face).second) parts.outerFaces.erase(face);
    }
  }
  return parts;
}

/// Takes from each flat cell a face that no other flat cell still has, so that no hole opens. If possible
/// that is a lower face, so the upper ones remain, which do not overlap. A cell on the mesh's boundary gives
/// up its faces there.
void openFlatCells(PartsOnTriangle& parts, const DivisibleMesh& mesh, const Point<3>& up) {
  std::map<Facet<3>, int> cellCounts;
  for (const Cell<3>& cell : parts.flatCells) {
    for (const Facet<3>& face : partsOfCell<3>(cell)) ++cellCounts[face];
  }
  bool takesAnyFace = false;
  const auto opens = [&](const Cell<3>& cell) {
    size_t taken = 0;
    for (const Facet<3>& face : partsOfCell<3>(cell))
      taken += parts.outerFaces.count(face) > 0 ? parts.faces.erase(face) : 0;
    for (int side = 0; side < 4 && taken == 0; ++side) {
      const Facet<3> face = outwardFacet<3>(cell, side);
      if (cellCounts[sorted(face)] == 1 && (takesAnyFace || facetNormal<3>(mesh.pointsOf(face)).dot(up) < 0))
        taken = parts.faces.erase(sorted(face));
    }
    for (const Facet<3>& face : partsOfCell<3>(cell)) cellCounts[face] -= taken > 0 ? 1 : 0;
    return taken > 0;
  };
  for (std::vector<Cell<3>>& cells = parts.flatCells; !cells.empty();) {
    const auto rest = std::remove_if(cells.begin(), cells.end(), opens);
    if (rest == cells.end() && takesAnyFace) break;
    takesAnyFace = rest == cells.end();
    cells.erase(rest, cells.end());
  }
}

/// The edges at which the surface may end: those on the mesh's boundary, and those along a side of the
/// triangle. Where a whole face lies along a side, its longest edge is a short cut for the other two, and
/// does not count.
std::set<Facet<2>> rimOf(const PartsOnTriangle& parts, const FacetCorners<3>& triangle,
                         const DivisibleMesh& mesh, double distance) {
  std::set<Facet<2>> rim;
  std::vector<Facet<2>> shortCuts;
  for (int side = 0; side < 3; ++side) {
    const auto isAlong = [&](Index vertex) {
      return isWithinOf(without(triangle, side), mesh.vertex(vertex), distance);
    };
    for (const Facet<3>& face : parts.faces) {
      std::vector<std::pair<double, Facet<2>>> edges;
      for (int k = 0; k < 3; ++k) {
        const Facet<2> edge = without(face, k);
        if (isAlong(edge[0]) && isAlong(edge[1])) edges.emplace_back(longestEdge(mesh.pointsOf(edge)), edge);
      }
      for (const auto& [length, edge] : edges) rim.insert(edge);
      if (edges.size() == 3) shortCuts.push_back(std::max_element(edges.begin(), edges.end())->second);
    }
  }
  for (const Facet<2>& edge : shortCuts) rim.erase(edge);
  for (const Facet<3>& face : parts.outerFaces) {
    for (int k = 0; k < 3; ++k) rim.insert(without(face, k));
  }
  return rim;
}

/// An edge is loose if it has only one face, and is no part of the rim.
void pruneLooseFaces(PartsOnTriangle& parts, const std::set<Facet<2>>& rim) {
  std::map<Facet<2>, std::vector<Facet<3>>> facesAt;
  for (const Facet<3>& face : parts.faces) {
    for (int k = 0; k < 3; ++k) facesAt[without(face, k)].push_back(face);
  }
  std::vector<Facet<2>> open;
  for (const auto& [edge, faces] : facesAt) {
    if (faces.size() == 1) open.push_back(edge);
  }
  while (!open.empty()) {
    const Facet<2> edge = open.back();
    open.pop_back();
    if (facesAt[edge].size() != 1 || rim.count(edge) > 0) continue;
    const Facet<3> loose = facesAt[edge][0];
    parts.faces.erase(loose);
    for (int k = 0; k < 3; ++k) {
      std::vector<Facet<3>>& faces = facesAt[open.emplace_back(without(loose, k))];
      faces.erase(std::find(faces.begin(), faces.end(), loose));
    }
  }
}

/// Faces that are wound alike and lie side by side run through their common edge in opposite directions. So
/// of those that run through an edge in one direction, all but the largest overlap another.
double overlapAmong(const std::vector<Facet<3>>& faces, const DivisibleMesh& mesh) {
  std::map<Facet<2>, double> largestAt;
  double overlap = 0;
  for (const Facet<3>& face : faces) {
    const double area = facetNormal<3>(mesh.pointsOf(face)).norm() / 2;
    for (int k = 0; k < 3; ++k) {
      double& largest = largestAt[{face[k], face[(k + 1) % 3]}];
      overlap += std::min(largest, area);
      largest = std::max(largest, area);
    }
  }
  return overlap;
}

}  // namespace

SurfaceTrace traceOf(const FacetCorners<3>& triangle, const DivisibleMesh& mesh, double distance) {
  PartsOnTriangle parts = partsOn(triangle, mesh, distance);
  const std::set<Facet<2>> rim = rimOf(parts, triangle, mesh, distance);
  // Which way is up must not depend on the winding. The direction that decides has no simple ratios, so that
  // no wall is a tie.
  const Point<3> normal = facetNormal<3>(triangle);
  openFlatCells(parts, mesh, normal.dot(Point<3>(0.2718, 0.6180, 1)) > 0 ? normal : Point<3>(-normal));
  pruneLooseFaces(parts, rim);
  SurfaceTrace trace{{parts.faces.begin(), parts.faces.end()},
                     {parts.vertices.begin(), parts.vertices.end()}};
  for (Facet<3>& face : trace.faces) {
    if (facetNormal<3>(mesh.pointsOf(face)).dot(normal) < 0) std::swap(face[0], face[1]);
  }
  trace.overlap = overlapAmong(trace.faces, mesh);
  return trace;
}

}  // namespace simplex_splines
