#pragma once

// The mesh of triangles or tetrahedra that the whole core uses, and its topology: neighbours, boundary,
// connected components and sub-meshes. A cell is a triangle or tetrahedron, and a facet is one of its sides:
// an edge in 2D and a triangle in 3D.

#include "Geometry/Simplex.h"
#include "Support/Groups.h"

namespace simplex_splines {

/// Cells and facets are given by the numbers of their vertices.
template <int Dim>
using Cell = std::array<Index, Dim + 1>;
template <int Dim>
using Facet = std::array<Index, Dim>;
/// One boolean for each item. Unlike with std::vector<bool>, threads may write different items at once.
using Flags = std::vector<char>;

/// The cells are positively oriented, and the mesh is conforming: cells meet only in whole faces.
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

  /// Adds a cell, and swaps two of its vertices if that is needed to orient it positively.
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

/// Which cells of a mesh meet at each vertex and across each facet.
template <int Dim>
struct Adjacency {
  /// Refuses a mesh in which more than two cells share a facet.
  explicit Adjacency(const Mesh<Dim>& mesh);

  Groups<> stars;                     ///< the cells around each vertex, in increasing order
  std::vector<Cell<Dim>> neighbours;  ///< the cell opposite each corner, or noIndex on the boundary
};

/// Flood fill: returns these cells, and all that can be reached from them through neighbours for which
/// `passes(cell)` holds. The time is quadratic in the size of the result, so use it for a few cells only.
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

/// The facet opposite corner `side`, ordered so that it runs counterclockwise around the cell in 2D, and so
/// that its right-hand normal points out of the cell in 3D.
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

/// The facets that belong to only one cell.
template <int Dim>
std::vector<CellSide> boundarySides(const Adjacency<Dim>& adjacency);

/// The facets between two cells. Each is listed once, as a side of the cell with the lower number.
template <int Dim>
std::vector<CellSide> innerSides(const Adjacency<Dim>& adjacency);

/// Labels each chosen cell with the number of its component, where chosen cells are connected through shared
/// facets. The components are numbered by decreasing count of cells. Cells that are not chosen get noIndex.
template <int Dim>
std::vector<Index> labelComponents(const Adjacency<Dim>& adjacency, const Flags& chosen);

/// Some cells of a mesh, with the vertices that they use.
template <int Dim>
struct SubMesh {
  Mesh<Dim> mesh;
  std::vector<Index> sourceVertex;  ///< the number of each vertex in the original mesh
  std::vector<Index> sourceCell;    ///< the number of each cell in the original mesh
};

/// Extracts the chosen cells. Cells and vertices keep their relative order.
template <int Dim>
SubMesh<Dim> selectCells(const Mesh<Dim>& mesh, const Flags& chosen);

}  // namespace simplex_splines
