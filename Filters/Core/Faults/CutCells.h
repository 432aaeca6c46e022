#pragma once

// The cells of a spline whose mesh does not follow its faults. A cell that they cut occurs in the mesh once
// for each side. Each such copy has the shape of the whole cell and coefficients of its own, and gives the
// values on its side only. The first copy keeps the number of the cell, and the others follow after all
// cells.

#include <memory>
#include "Faults/CellPieces.h"

namespace simplex_splines {

template <int Dim>
struct CutCells {
  std::shared_ptr<const FaultSet<Dim>> faults;
  std::vector<Index> originalsOfAdded;  ///< the cell of which each further copy is one
  Groups<Witness<Dim>> witnesses;       ///< for each original cell; none if it has one copy
  Flags isMasked;                       ///< for each copy: it lies in a block that has no values
  std::vector<Link> links;              ///< between copies; a saved model does not keep them
  std::vector<typename FaultSet<Dim>::Nearby> nearby;  ///< for each original cell

  /// Sets `nearby`, once the witnesses are known.
  void findNearbyFaults(const Mesh<Dim>& originals);

  [[nodiscard]] Index originalCount() const { return witnesses.size(); }
  [[nodiscard]] Index originalOf(Index copy) const {
    return copy < originalCount() ? copy : originalsOfAdded[copy - originalCount()];
  }
  [[nodiscard]] bool hasOtherCopies(Index copy) const { return !witnesses[originalOf(copy)].empty(); }

  /// The copy that holds p, which lies in this original cell.
  [[nodiscard]] Index copyAt(Index original, const Point<Dim>& p) const;

  /// A place in the part of the cell that belongs to this copy, as near to `wanted` as is known.
  [[nodiscard]] Point<Dim> placeIn(Index copy, const Point<Dim>& wanted) const;

  /// For each copy, the lowest one in its fault block: the region that the faults enclose.
  [[nodiscard]] std::vector<Index> blocks() const;
};

}  // namespace simplex_splines
