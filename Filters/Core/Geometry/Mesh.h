#pragma once

#include "Geometry/Simplex.h"
#include "Support/Groups.h"

namespace simplex_splines {

template <int Dim>
using Cell = std::array<Index, Dim + 1>;
template <int Dim>
using Facet = std::array<Index, Dim>;
using Flags = std::vector<char>;

/// Triangles or tetrahedra, positively oriented, that meet in whole faces.
template <int Dim>
struct Mesh {
  Points<Dim> vertices;
  std::vector<Cell<Dim>> cells;

  [[nodiscard]] Index vertexCount() const { return countOf(vertices); }
  [[nodiscard]] Index cellCount() const { return countOf(cells); }

  template <size_t Count>
  [[nodiscard]] std::array<Point<Dim>, Count> pointsOf(const std::array<Index, Count>& ids) const {
    std::array<Point<Dim>, Count> points;
    for (size_t k = 0; k < Count; ++k) points[k] = vertices[ids[k]];
    return points;
  }
  [[nodiscard]] Corners<Dim> corners(Index cell) const { return pointsOf(cells[cell]); }
  [[nodiscard]] double volume(Index cell) const { return determinant<Dim>(corners(cell)) / factorial(Dim); }
  [[nodiscard]] double volume() const {
    double sum = 0;
    for (Index cell = 0; cell < cellCount(); ++cell) sum += volume(cell);
    return sum;
  }

  /// Adds a cell whose vertices come in either orientation.
  void addCell(Cell<Dim> cell) {
    if (determinant<Dim>(pointsOf(cell)) < 0) std::swap(cell[0], cell[1]);
    cells.push_back(cell);
  }
};

/// The facet of a cell opposite its corner `side`.
struct CellSide {
  Index cell = noIndex;
  int side = 0;
};

template <int Dim>
struct Adjacency {
  /// Refuses a mesh in which more than two cells share a facet.
  explicit Adjacency(const Mesh<Dim>& mesh);

  Groups<> stars;                     ///< the cells around each vertex
  std::vector<Cell<Dim>> neighbours;  ///< the cell opposite each corner, or noIndex
};

/// These cells, and those that can be reached through neighbours that pass the test. For a few cells only.
template <int Dim, class Test>
std::vector<Index> spreadFrom(std::vector<Index> cells, const Adjacency<Dim>& adjacency, const Test& passes) {
  for (size_t next = 0; next < cells.size(); ++next) {
    for (const Index neighbour : adjacency.neighbours[cells[next]]) {
      if (neighbour != noIndex && positionOf(cells, neighbour) == countOf(cells) && passes(neighbour))
        cells.push_back(neighbour);
    }
  }
  return cells;
}

/// Counterclockwise in 2D, and with an outward right-hand normal in 3D.
template <int Dim>
Facet<Dim> outwardFacet(const Cell<Dim>& cell, int side) {
  Facet<Dim> facet = without(cell, side);
  if (side % 2 == 1) std::swap(facet[0], facet[1]);
  return facet;
}

template <size_t Count>
std::array<Index, Count> sorted(std::array<Index, Count> ids) {
  for (size_t i = 1; i < Count; ++i) {
    for (size_t j = i; j > 0 && ids[j] < ids[j - 1]; --j) std::swap(ids[j], ids[j - 1]);
  }
  return ids;
}

template <int Dim>
std::vector<CellSide> boundarySides(const Adjacency<Dim>& adjacency);

/// Each facet between two cells, once, as a side of the earlier cell.
template <int Dim>
std::vector<CellSide> innerSides(const Adjacency<Dim>& adjacency);

/// Numbers the sets of chosen cells that hang together by facets, largest count first; others get noIndex.
template <int Dim>
std::vector<Index> labelComponents(const Adjacency<Dim>& adjacency, const Flags& chosen);

/// Some cells of a mesh, with the vertices they use, and where both came from.
template <int Dim>
struct SubMesh {
  Mesh<Dim> mesh;
  std::vector<Index> sourceVertex;
  std::vector<Index> sourceCell;
};

template <int Dim>
SubMesh<Dim> selectCells(const Mesh<Dim>& mesh, const Flags& chosen);

}  // namespace simplex_splines
