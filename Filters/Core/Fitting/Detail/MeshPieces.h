#pragma once

// Tells the detail where the barriers are. The base's mesh is slit along faults and has no cells across the
// gaps of the domain. So where a barrier crosses a box, the cells that meet the box fall into several
// connected pieces.

#include "Fitting/System/FitProblem.h"
#include "Splines/Lattice/LatticeBasis.h"
#include "Splines/SplineSpace.h"

namespace simplex_splines {

template <int Dim>
class MeshPieces {
 public:
  /// The space must be the problem's, and both must outlive this object.
  MeshPieces(const SplineSpace<Dim>& space, const FitProblem<Dim>& problem);

  struct Member {
    Index cell = noIndex;
    Index piece = 0;
  };
  /// Appends the cells that meet the box, and returns the number of pieces. Those are numbered from 0.
  Index appendPiecesIn(const Box<Dim>& box, std::vector<Member>& members) const;

  /// Whether a barrier passes between any of these B-splines that lie close together.
  [[nodiscard]] bool separates(const NodeRange<Dim>& nodes, const LatticeBasis<Dim>& basis) const;

 private:
  /// The edge of the mesh is ragged, so pieces alone do not prove a barrier.
  [[nodiscard]] bool holdsBarrier(const Box<Dim>& box) const;
  /// Sorts the members from `first` on, numbers their pieces, and returns how many there are.
  Index labelPieces(const Box<Dim>& box, std::vector<Member>& members, Index first) const;
  /// These two are exact in 2D. In 3D they may also hold for a box that just misses an edge.
  [[nodiscard]] bool meets(Index cell, const Box<Dim>& box) const;
  [[nodiscard]] bool meets(CellSide side, const Box<Dim>& box) const;

  const SplineSpace<Dim>& space_;
  const Domain<Dim>& domain_;
  SegmentSet faults_;
  std::vector<SimplexForms<Dim>> forms_;
  std::vector<Box<Dim>> boxes_;
  std::vector<CellSide> boundary_;
  BoxTree<Dim> cellTree_;
  BoxTree<Dim> boundaryTree_;
};

}  // namespace simplex_splines
