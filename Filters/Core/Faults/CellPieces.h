#pragma once

// Finds the connected pieces into which faults cut the cells of a mesh, without building their shapes.
//
// Each region of a cell's facet that the faults leave gets a point, its witness. Witnesses of one cell that
// see each other belong to one piece, and the witnesses on a facet link the pieces of its two cells. The work
// thus grows with the number of cut cells, and hardly with the number of a fault's triangles.

#include "Faults/FaultSet.h"
#include "Support/Progress.h"

namespace simplex_splines {

/// A point that stands for a piece of a cell, or for a copy of it.
template <int Dim>
struct Witness {
  Point<Dim> place;
  Index of = noIndex;
};

/// Two pieces, or copies, of neighbouring cells that no fault separates.
struct Link {
  CellSide side;  ///< the first of the two, and the facet between them
  Index other = noIndex;
};

template <int Dim>
struct CellPieces {
  /// The pieces of a cell are numbered from its entry up to the next one. Each cell has at least one.
  std::vector<Index> firstOfCell;
  Groups<Witness<Dim>> witnesses;  ///< of each cell that has several pieces
  std::vector<Link> links;

  [[nodiscard]] Index count() const { return firstOfCell.back(); }
};

template <int Dim>
CellPieces<Dim> findCellPieces(const Mesh<Dim>& mesh, const Adjacency<Dim>& adjacency,
                               const FaultSet<Dim>& faults, const Progress& progress = {});

}  // namespace simplex_splines
