#pragma once

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// A shape made of some cells of a Delaunay triangulation.
template <int Dim>
struct CellSelection {
  explicit CellSelection(Mesh<Dim> triangulation)
      : mesh(std::move(triangulation)), adjacency(mesh), kept(mesh.cells.size()) {}

  [[nodiscard]] bool isKept(Index cell) const { return cell != noIndex && kept[cell]; }
  [[nodiscard]] bool touches(Index vertex) const {
    const Span<Index> star = adjacency.stars[vertex];
    return std::any_of(star.begin(), star.end(), [&](Index cell) { return kept[cell]; });
  }

  Mesh<Dim> mesh;
  Adjacency<Dim> adjacency;
  Flags kept;
};

/// Adds cells, smallest `radius` first, until the boundary pinches at no vertex and no edge.
template <int Dim>
void makeManifold(CellSelection<Dim>& shape, const std::vector<double>& radius);

/// Fills dents, so that the boundary loses vertices, moves by at most `tolerance`, and keeps its topology.
template <int Dim>
void fillDents(CellSelection<Dim>& shape, double tolerance);

/// Keeps the cells that a closed surface encloses, and tells whether all its facets are facets of the cells.
/// The facets are sorted, as are their ids.
bool keepWithin(CellSelection<3>& shape, const std::vector<Facet<3>>& skin);

}  // namespace simplex_splines
