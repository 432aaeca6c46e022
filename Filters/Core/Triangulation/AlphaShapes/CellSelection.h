#pragma once

// A shape as a subset of the cells of a Delaunay triangulation, and the operations that choose or repair that
// subset. Manifold.cpp, Dents.cpp, Holes.cpp, HullSlivers.cpp and Enclosure.cpp implement them.

#include "Geometry/Mesh.h"
#include "Triangulation/AlphaShapes/Holes.h"

namespace simplex_splines {

/// A triangulation with a flag for each cell that belongs to the shape. At first no cell does.
template <int Dim>
struct CellSelection {
  explicit CellSelection(Mesh<Dim> triangulation)
      : mesh(std::move(triangulation)), adjacency(mesh), kept(mesh.cells.size()) {}

  /// Also accepts noIndex, the space outside the convex hull, which is never kept.
  [[nodiscard]] bool isKept(Index cell) const { return cell != noIndex && kept[cell]; }
  /// Whether the vertex is a corner of some kept cell.
  [[nodiscard]] bool touches(Index vertex) const {
    const Span<Index> star = adjacency.stars[vertex];
    return std::any_of(star.begin(), star.end(), [&](Index cell) { return kept[cell]; });
  }

  Mesh<Dim> mesh;
  Adjacency<Dim> adjacency;
  Flags kept;
};

/// Adds cells until the boundary is a manifold, so that it touches itself in no vertex and no edge. Around
/// an offending vertex the cells of least cost are added first.
template <int Dim>
void makeManifold(CellSelection<Dim>& shape, const std::function<double(Index)>& costOf);

/// Simplifies the boundary by adding the cells that fill its dents. The boundary loses vertices, moves
/// outwards by at most `tolerance`, and keeps its topology.
template <int Dim>
void fillDents(CellSelection<Dim>& shape, double tolerance);

/// Fills each hole that has no cell for which `isWide` holds. Without that test, it fills all.
template <int Dim>
void closeHoles(CellSelection<Dim>& shape, const std::function<bool(Index)>& isWide = {});

template <int Dim>
Holes holesOf(const CellSelection<Dim>& shape);

/// Flags the cells without area or volume that rounding makes between the points on a straight side of the
/// convex hull.
template <int Dim>
Flags hullSliversOf(const CellSelection<Dim>& shape);

/// Keeps exactly the cells that the closed surface `skin` encloses. Returns whether each facet of the surface
/// is a facet of the triangulation; if not, the selection is meaningless. The vertex numbers in each facet
/// must be sorted, and so must the list of facets.
bool keepWithin(CellSelection<3>& shape, const std::vector<Facet<3>>& skin);

}  // namespace simplex_splines
