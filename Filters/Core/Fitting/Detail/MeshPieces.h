#pragma once

// Tells the detail where the barriers are. The base's mesh is slit along faults and has no cells across the
// gaps of the domain. So where a barrier crosses a box, the cells that meet the box fall into several
// connected pieces. The mesh has edges along the creases too, which divide those pieces further.

#include "Fitting/System/FitProblem.h"
#include "Splines/Lattice/LatticeBasis.h"
#include "Splines/SplineSpace.h"

namespace simplex_splines {

template <int Dim>
class MeshPieces {
 public:
  /// The space must be the problem's, and both must outlive this object.
  MeshPieces(const SplineSpace<Dim>& space, const FitProblem<Dim>& problem);

  /// The cells that meet a box, in ascending order, and the piece to which each belongs.
  struct Pieces {
    std::vector<Index> cells;
    std::vector<Index> ofCells;
    Index count = 0;

    /// In the lists, or noIndex.
    [[nodiscard]] Index placeOf(Index cell) const {
      const auto found = std::lower_bound(cells.begin(), cells.end(), cell);
      return found == cells.end() || *found != cell ? noIndex : static_cast<Index>(found - cells.begin());
    }
  };
  [[nodiscard]] Pieces piecesIn(const Box<Dim>& box) const;

  /// A part of a box that one straight crease cuts off. Its distance from the crease, with 0 for the rest of
  /// the box, is a function that is continuous and has a kink only there. Beside a bend or an end of the
  /// crease there is no such function.
  struct Flank {
    std::vector<Index> places;  ///< of its cells, in the lists of the box's pieces
    Affine<Dim> distance;
  };
  [[nodiscard]] std::vector<Flank> flanksIn(const Box<Dim>& box, Pieces pieces) const;

  /// Whether the box meets neither the boundary of the mesh nor a crease.
  [[nodiscard]] bool isPlain(const Box<Dim>& box) const;
  /// Whether a barrier or a crease passes between any of these B-splines that lie close together.
  [[nodiscard]] bool cuts(const NodeRange<Dim>& nodes, const LatticeBasis<Dim>& basis) const;

 private:
  struct Sides {
    Sides(const Mesh<Dim>& mesh, std::vector<CellSide> sides);
    std::vector<CellSide> list;
    BoxTree<Dim> tree;
  };

  [[nodiscard]] bool separates(const NodeRange<Dim>& nodes, const LatticeBasis<Dim>& basis) const;
  /// The edge of the mesh is ragged, so pieces alone do not prove a barrier.
  [[nodiscard]] bool holdsBarrier(const Box<Dim>& box) const;
  /// Numbers the pieces of the listed cells.
  void label(Pieces& pieces, const Box<Dim>& box, bool stopsAtCreases) const;
  /// The distance from the one line on which all creases lie that bound a piece, if there is such a line.
  [[nodiscard]] std::optional<Affine<Dim>> distanceFromCreases(const Box<Dim>& box, const Pieces& pieces,
                                                               Index piece) const;
  [[nodiscard]] bool meets(Index cell, const Box<Dim>& box) const;
  [[nodiscard]] bool meets(CellSide side, const Box<Dim>& box) const;
  [[nodiscard]] bool meetsAny(const Sides& sides, const Box<Dim>& box) const;

  const SplineSpace<Dim>& space_;
  const Domain<Dim>& domain_;
  SegmentSet faults_;
  bool mayHaveBarriers_;
  double detour_;  ///< as for Domain::hasBarrier
  Sides boundary_;
  Sides creases_;
  std::vector<SimplexForms<Dim>> forms_;
  std::vector<Box<Dim>> boxes_;
  BoxTree<Dim> cellTree_;
};

}  // namespace simplex_splines
