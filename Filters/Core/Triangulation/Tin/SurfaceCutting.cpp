#include "Triangulation/Tin/SurfaceCutting.h"

#include <random>
#include <set>

#include "Support/Error.h"
#include "Triangulation/Tin/SurfaceTrace.h"

namespace simplex_splines {
namespace {

/// The cut mesh may have this many cells, and `mostCutCellsPerCell` more for each that it had. Set by
/// judgement: the first takes a few hundred megabytes, and the second is several times what a surface needs
/// that passes through every cell.
constexpr double mostCutCells = 3e6;
constexpr double mostCutCellsPerCell = 20;

using SideEnds = std::array<Point<3>, 2>;

/// The inner point of the edge that is nearest to the line of the side.
std::optional<Point<3>> placePassing(const SideEnds& edge, const SideEnds& side) {
  const Point<3> along = side[1] - side[0];
  const Point<3> offset = (side[0] - edge[0]).cross(along);
  const Point<3> step = (edge[1] - edge[0]).cross(along);
  const double share = offset.dot(step) / step.squaredNorm();
  if (!(share > 0 && share < 1)) return std::nullopt;
  return edge[0] + share * (edge[1] - edge[0]);
}

/// The inner point of the face through which the line of the side passes.
std::optional<Point<3>> placePierced(const FacetCorners<3>& face, const SideEnds& side) {
  Point<3> weights;
  for (int k = 0; k < 3; ++k) {
    const Point<3>& next = face[(k + 1) % 3];
    weights[k] = (face[(k + 2) % 3] - next).cross(side[0] - next).dot(side[1] - side[0]);
  }
  weights /= weights.sum();
  if (!(weights.array() > 0 && weights.array() < 1).all()) return std::nullopt;
  return face[0] + weights[1] * (face[1] - face[0]) + weights[2] * (face[2] - face[0]);
}

/// The inner point of the edge that lies in the plane of the triangle.
std::optional<Point<3>> placeInPlane(const SideEnds& edge, const FacetCorners<3>& triangle) {
  const Point<3> normal = facetNormal<3>(triangle);
  const double share = normal.dot(triangle[0] - edge[0]) / normal.dot(edge[1] - edge[0]);
  if (!(share > 0 && share < 1)) return std::nullopt;
  return edge[0] + share * (edge[1] - edge[0]);
}

template <class Item>
void sortWithoutRepeats(std::vector<Item>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

/// Those of the sorted edges or faces that no cell of the mesh has, in sorted order.
template <size_t Count>
std::vector<std::array<Index, Count>> missingFrom(const Mesh<3>& mesh,
                                                  std::vector<std::array<Index, Count>> wanted) {
  sortWithoutRepeats(wanted);
  Flags isCorner(mesh.vertices.size());
  for (const auto& part : wanted) {
    for (const Index corner : part) isCorner[corner] = 1;
  }
  std::vector<std::array<Index, Count>> present;
  for (const Cell<3>& cell : mesh.cells) {
    for (const auto& part : partsOfCell<Count>(cell)) {
      if (std::all_of(part.begin(), part.end(), [&](Index corner) { return isCorner[corner]; }))
        present.push_back(part);
    }
  }
  sortWithoutRepeats(present);
  std::vector<std::array<Index, Count>> missing;
  std::set_difference(wanted.begin(), wanted.end(), present.begin(), present.end(),
                      std::back_inserter(missing));
  return missing;
}

/// Each cut also splits what earlier cuts have added. Taken in their order along a surface, they would split
/// the same cell again and again, while a random order tends to halve it. std::shuffle is not used, since its
/// result differs between libraries.
template <class Item>
std::vector<Item> inMixedOrder(std::vector<Item> items) {
  std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp)
  for (size_t i = 1; i < items.size(); ++i) std::swap(items[i], items[random() % (i + 1)]);
  return items;
}

/// A vertex is on a side within `snap`, and on a triangle within twice that. Edges and faces are split only
/// within half of these distances, so a new vertex is clearly on, and clearly apart from those that are not.
class SurfaceCutter {
 public:
  SurfaceCutter(Mesh<3> mesh, double snap, const char* port)
      : mostCells_(mostCutCells + mostCutCellsPerCell * mesh.cellCount()),
        mesh_(std::move(mesh), 3 * snap),
        snap_(snap),
        port_(port) {}

  [[nodiscard]] Mesh<3> mesh() const { return mesh_.mesh(); }

  void cutAlongSide(const Facet<2>& ends) {
    const SideEnds side = mesh_.pointsOf(ends);
    std::vector<Index> cells = mesh_.cellsNear(side);
    splitNear<2>(cells, side, snap_, placePassing);
    splitNear<3>(cells, side, snap_, placePierced);
  }

  void cutAlongTriangle(const Facet<3>& corners) {
    const FacetCorners<3> triangle = mesh_.pointsOf(corners);
    if (isNeedle(triangle)) return;
    std::vector<Index> cells = mesh_.cellsNear(triangle);
    splitNear<2>(cells, triangle, 2 * snap_, placeInPlane);
  }

  [[nodiscard]] SurfaceTrace traceAlong(const Facet<3>& corners) const {
    const FacetCorners<3> triangle = mesh_.pointsOf(corners);
    return isNeedle(triangle) ? SurfaceTrace() : traceOf(triangle, mesh_, 2 * snap_);
  }

 private:
  /// Such a triangle has no plane to speak of, and its sides stand for it.
  [[nodiscard]] bool isNeedle(const FacetCorners<3>& triangle) const {
    return facetNormal<3>(triangle).norm() <= snap_ * longestEdge(triangle);
  }

  template <size_t Count, class Shape, class PlaceOf>
  void splitNear(std::vector<Index>& cells, const Shape& shape, double reach, const PlaceOf& placeOf) {
    mesh_.split<Count>(
        cells, [&](const Point<3>& p) { return isWithinOf(shape, p, reach); },
        [&](const std::array<Point<3>, Count>& corners) {
          const std::optional<Point<3>> place = placeOf(corners, shape);
          return place && isWithinOf(shape, *place, reach / 2) ? place : std::nullopt;
        });
    if (mesh_.cellCount() > mostCells_) {
      refuse("The surfaces of the ", port_, " input need more than ", static_cast<long long>(mostCells_),
             " tetrahedra, as where many cross each other or their triangles are long and thin. Use fewer "
             "surfaces, or remesh them with evenly sized triangles.");
    }
  }

  double mostCells_;
  DivisibleMesh mesh_;
  double snap_;
  const char* port_;
};

std::vector<Facet<3>> withSortedCorners(std::vector<Facet<3>> triangles) {
  for (Facet<3>& triangle : triangles) triangle = sorted(triangle);
  return triangles;
}

CutMesh tracedIn(const SurfaceCutter& cutter, const std::vector<Facet<3>>& triangles,
                 const Progress& progress) {
  CutMesh cut{cutter.mesh(), {}, {}};
  const std::vector<Facet<3>> divided = missingFrom(cut.mesh, withSortedCorners(triangles));
  std::set<Facet<3>> listed;
  double area = 0;
  for (Index number = 0; number < countOf(triangles); ++number) {
    if (number % 64 == 0) progress.report(static_cast<double>(number) / countOf(triangles));
    const Facet<3>& triangle = triangles[number];
    const auto [faces, vertices, overlap] =
        std::binary_search(divided.begin(), divided.end(), sorted(triangle))
            ? cutter.traceAlong(triangle)
            : SurfaceTrace{{triangle}, {triangle.begin(), triangle.end()}};
    for (const Facet<3>& face : faces) {
      if (listed.insert(sorted(face)).second) cut.faces.push_back(face);
      area += facetNormal<3>(cut.mesh.pointsOf(face)).norm() / 2;
    }
    cut.overlapShare += overlap;
    for (const Index vertex : vertices) cut.contacts.emplace_back(number, vertex);
  }
  if (area > 0) cut.overlapShare /= area;
  return cut;
}

}  // namespace

CutMesh cutAlongTriangles(Mesh<3> mesh, const std::vector<Facet<3>>& triangles, double snap, const char* port,
                          const Progress& progress) {
  if (triangles.empty()) return {std::move(mesh), {}, {}};
  // Most triangles of a fine surface are faces from the start, and need no search.
  const std::vector<Facet<3>> missing = inMixedOrder(missingFrom(mesh, withSortedCorners(triangles)));
  std::vector<Facet<2>> sides;
  for (const Facet<3>& triangle : missing) {
    for (int k = 0; k < 3; ++k) {
      if (const Facet<2> ends = without(triangle, k); ends[0] != ends[1]) sides.push_back(ends);
    }
  }
  sides = inMixedOrder(missingFrom(mesh, sides));

  SurfaceCutter cutter(std::move(mesh), snap, port);
  for (Index i = 0; i < countOf(sides); ++i) {
    if (i % 64 == 0) progress.report(0.3 * i / countOf(sides));
    cutter.cutAlongSide(sides[i]);
  }
  for (Index i = 0; i < countOf(missing); ++i) {
    if (i % 16 == 0) progress.report(0.3 + 0.4 * i / countOf(missing));
    cutter.cutAlongTriangle(missing[i]);
  }
  return tracedIn(cutter, triangles, progress.part(0.7, 1));
}

CutMesh traceTriangles(Mesh<3> mesh, const std::vector<Facet<3>>& triangles, double snap,
                       const Progress& progress) {
  return tracedIn(SurfaceCutter(std::move(mesh), snap, ""), triangles, progress);
}

}  // namespace simplex_splines
