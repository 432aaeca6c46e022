#include "Hierarchical/Disk.h"

#include "Support/Checks.h"
#include "Support/DisjointSets.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

constexpr const char* diskNeeded = " The fit needs a disk: one open piece, which may have holes.";
constexpr const char* cutItOut =
    " Cut such a piece out, with Clip for example; for a height field, set ValueSource to Z Coordinate.";

/// Pieces that hang on by corners are left out if together they have at most this share of the triangles. Set
/// by judgement: more than that is not the frayed edge of a scan, and the user should choose.
constexpr double largestLooseShare = 0.05;

/// Fills the disk's vertices and triangles, both sorted so that the order of the input does not matter. With
/// `weld`, points at the same position become one vertex. Triangles that repeat a vertex or another triangle
/// are dropped.
void takeCells(Disk& disk, const Points<3>& points, const std::vector<Cell<2>>& cells, bool weld) {
  std::vector<Index> used;
  for (const Cell<2>& cell : cells) used.insert(used.end(), cell.begin(), cell.end());
  const auto keyOf = [&](Index i) { return std::tuple(points[i].x(), points[i].y(), points[i].z(), i); };
  std::sort(used.begin(), used.end(), [&](Index a, Index b) { return keyOf(a) < keyOf(b); });
  used.erase(std::unique(used.begin(), used.end()), used.end());
  disk.vertices.clear();
  disk.vertexOf.assign(points.size(), noIndex);
  for (const Index point : used) {
    if (!weld || disk.vertices.empty() || disk.vertices.back() != points[point])
      disk.vertices.push_back(points[point]);
    disk.vertexOf[point] = disk.vertexCount() - 1;
  }

  std::vector<Cell<2>>& triangles = disk.triangles;
  triangles.clear();
  for (Cell<2> cell : cells) {
    for (Index& corner : cell) corner = disk.vertexOf[corner];
    std::rotate(cell.begin(), std::min_element(cell.begin(), cell.end()), cell.end());
    if (cell[0] != cell[1] && cell[1] != cell[2] && cell[2] != cell[0]) triangles.push_back(cell);
  }
  std::sort(triangles.begin(), triangles.end(), [](const Cell<2>& a, const Cell<2>& b) {
    return std::pair(sorted(a), a) < std::pair(sorted(b), b);
  });
  const auto isRepeated = [](const Cell<2>& a, const Cell<2>& b) { return sorted(a) == sorted(b); };
  triangles.erase(std::unique(triangles.begin(), triangles.end(), isRepeated), triangles.end());
  if (triangles.empty()) refuse("The input has no triangles with three different corners.", diskNeeded);
}

Adjacency<2> adjacencyOfTriangles(const Disk& disk) {
  try {
    return Adjacency<2>(Mesh<2>{Points<2>(disk.vertices.size(), Point<2>::Zero()), disk.triangles});
  } catch (const InputError&) {
    refuse("The mesh branches: more than two triangles share an edge.", diskNeeded, cutItOut);
  }
}

/// The piece of each triangle, where triangles are joined by edges. Piece 0 is the largest.
std::vector<Index> piecesOf(const Disk& disk) {
  return labelComponents(adjacencyOfTriangles(disk), Flags(disk.triangles.size(), 1));
}

Index pieceCount(const Disk& disk) {
  const std::vector<Index> labels = piecesOf(disk);
  return *std::max_element(labels.begin(), labels.end()) + 1;
}

/// For a mesh in several pieces, whose points have been merged. Keeps the largest if the others are scraps
/// that hang on to it by corners, as they do along a ragged edge, and otherwise refuses the mesh.
void dropLooseTriangles(Disk& disk) {
  DisjointSets touching(disk.vertexCount());
  for (const auto& [a, b, c] : disk.triangles) {
    touching.join(a, b);
    touching.join(a, c);
  }
  for (Index vertex = 0; vertex < disk.vertexCount(); ++vertex) {
    if (touching.find(vertex) != 0)
      refuse("The mesh is in ", pieceCount(disk), " pieces.", diskNeeded, " Pick one with Connectivity.");
  }
  const std::vector<Index> labels = piecesOf(disk);
  std::vector<Cell<2>> kept;
  for (size_t cell = 0; cell < labels.size(); ++cell) {
    if (labels[cell] == 0) kept.push_back(disk.triangles[cell]);
  }
  disk.looseTriangles = countOf(labels) - countOf(kept);
  if (disk.looseTriangles > largestLooseShare * countOf(labels))
    refuse("The mesh is in ", pieceCount(disk), " pieces that meet only at corners.", diskNeeded, cutItOut);

  const Points<3> merged = disk.vertices;
  std::vector<Index> vertexOf = disk.vertexOf;
  takeCells(disk, merged, kept, false);
  for (Index& vertex : vertexOf) vertex = vertex == noIndex ? noIndex : disk.vertexOf[vertex];
  disk.vertexOf = std::move(vertexOf);
}

/// Gives all triangles the orientation that most of them have. Refuses a mesh that is not orientable.
void windAlike(Disk& disk) {
  const Adjacency<2> adjacency = adjacencyOfTriangles(disk);
  std::vector<int> sense(disk.triangles.size());
  std::vector<Index> reached{0};
  sense[0] = 1;
  for (size_t next = 0; next < reached.size(); ++next) {
    const Index cell = reached[next];
    for (int side = 0; side < 3; ++side) {
      const Index other = adjacency.neighbours[cell][side];
      if (other == noIndex) continue;
      const auto [from, to] = outwardFacet<2>(disk.triangles[cell], side);
      const Cell<2>& corners = disk.triangles[other];
      const int wanted = corners[(positionOf(corners, to) + 1) % 3] == from ? sense[cell] : -sense[cell];
      if (sense[other] == -wanted)
        refuse("The mesh has only one side, like a Moebius strip.", diskNeeded, cutItOut);
      if (std::exchange(sense[other], wanted) == 0) reached.push_back(other);
    }
  }
  const int usual = std::accumulate(sense.begin(), sense.end(), 0) >= 0 ? 1 : -1;
  for (size_t cell = 0; cell < sense.size(); ++cell) {
    if (sense[cell] != usual) std::swap(disk.triangles[cell][1], disk.triangles[cell][2]);
  }
}

/// Returns the borders of a connected, oriented mesh. Refuses the mesh if it does not fit into the plane.
std::vector<Border> bordersOf(const Disk& disk) {
  std::vector<Facet<2>> edges;
  for (const auto [cell, side] : boundarySides(adjacencyOfTriangles(disk)))
    edges.push_back(outwardFacet<2>(disk.triangles[cell], side));
  if (edges.empty()) refuse("The mesh is closed.", diskNeeded, " Cut a part out, with Clip for example.");
  std::vector<Border> borders = joinIntoBorders(edges);
  // With a face in each border the mesh must be a sphere, for which Euler's formula is V - E + F = 2. Twice
  // the number of edges is three times that of the triangles, plus that of the boundary edges.
  const Index edgeCount = (3 * countOf(disk.triangles) + countOf(edges)) / 2;
  if (disk.vertexCount() - edgeCount + countOf(disk.triangles) + countOf(borders) != 2)
    refuse("The mesh has a handle, or touches itself at a vertex.", diskNeeded, cutItOut);
  return borders;
}

}  // namespace

Disk::Disk(const Points<3>& points, const std::vector<Cell<2>>& cells) {
  for (const Cell<2>& cell : cells) {
    for (const Index corner : cell) {
      if (points[corner].allFinite() && points[corner].cwiseAbs().maxCoeff() <= largestNumber) continue;
      refuse("Point ", corner, " of the mesh has a coordinate that is NaN or beyond 1e100.");
    }
  }
  // Coincident points are merged only if the mesh is in pieces, because a connected mesh may have been cut
  // open on purpose.
  takeCells(*this, points, cells, false);
  if (pieceCount(*this) > 1) takeCells(*this, points, cells, true);
  if (pieceCount(*this) > 1) dropLooseTriangles(*this);
  windAlike(*this);
  borders = bordersOf(*this);

  const Box<3> box = boundsOf(vertices);
  centre = box.center();
  size = box.diagonal().norm();
  for (Point<3>& p : vertices) p = (p - centre) / size;
  double spanned = 0;
  for (const auto& [a, b, c] : triangles)
    spanned += facetNormal<3>({vertices[a], vertices[b], vertices[c]}).norm();
  if (!(size > 1e-100 && spanned > 1e-9))
    refuse("The mesh has no area: its points coincide or are collinear.");
}

Corners<2> Disk::flattened(const Cell<2>& triangle) const {
  const double base = edgeLength(triangle[0], triangle[1]);
  const double left = edgeLength(triangle[0], triangle[2]);
  const double right = edgeLength(triangle[1], triangle[2]);
  const double along = (base + (left - right) * (left + right) / base) / 2;
  return {Point<2>(0, 0), Point<2>(base, 0),
          Point<2>(along, std::sqrt(std::max(1e-18, (left - along) * (left + along))))};
}

double Disk::area() const {
  double sum = 0;
  for (const Cell<2>& triangle : triangles) sum += determinant<2>(flattened(triangle)) / 2;
  return sum;
}

}  // namespace simplex_splines
