#include "Fitting/Detail/MeshPieces.h"

namespace simplex_splines {
namespace {

/// The search for a barrier ends at ranges of so many nodes a side. It may miss a shorter barrier, which
/// splits no more than a few B-splines.
constexpr Index smallestSearchedRange = 4;

/// An alpha shape in 3D is full of dents that are accidents of the sampling. The way round a true gap is more
/// than so many times as long as the way across. Set by judgement, as for the base (Meshing/Cover.cpp).
constexpr double detourAroundDent = 3;

/// Edges lie on one line if they are this close to it, in model coordinates. It is far above the rounding of
/// the mesh, and the detail jumps by no more than its slope times this.
constexpr double straightWithin = 1e-11;

/// How far the form can be, within the box, from its value at the centre.
template <int Dim>
double swingOver(const Affine<Dim>& form, const Box<Dim>& box) {
  return form.gradient.cwiseAbs().dot(box.sizes()) / 2;
}

/// Whether a plane along an edge of the simplex and an axis lies between it and the box. In 3D the separating
/// axis theorem needs these planes besides the faces of both.
template <int Dim, size_t Count>
bool anEdgeSeparates(const std::array<Point<Dim>, Count>& corners, const Box<Dim>& box) {
  if constexpr (Dim == 3) {
    if (std::any_of(corners.begin(), corners.end(), [&](const Point<Dim>& p) { return box.contains(p); }))
      return false;
    for (size_t end = 1; end < Count; ++end) {
      for (size_t start = 0; start < end; ++start) {
        for (int axis = 0; axis < Dim; ++axis) {
          const Affine<Dim> across{(corners[end] - corners[start]).cross(Point<Dim>::Unit(axis))};
          Box<1> span;
          for (const Point<Dim>& corner : corners) span.extend(Point<1>(across(corner - box.center())));
          if (std::max(span.min()[0], -span.max()[0]) > swingOver(across, box)) return true;
        }
      }
    }
  }
  return false;
}

template <int Dim>
std::vector<CellSide> creaseSidesOf(const SplineSpace<Dim>& space) {
  std::vector<CellSide> sides;
  for (Index cell = 0; cell < space.mesh().cellCount(); ++cell) {
    for (int side = 0; side <= Dim; ++side) {
      if (space.isCrease({cell, side})) sides.push_back({cell, side});
    }
  }
  return sides;
}

}  // namespace

template <int Dim>
MeshPieces<Dim>::Sides::Sides(const Mesh<Dim>& mesh, std::vector<CellSide> sides) : list(std::move(sides)) {
  std::vector<Box<Dim>> boxes;
  boxes.reserve(list.size());
  for (const CellSide side : list) boxes.push_back(boundsOf(without(mesh.corners(side.cell), side.side)));
  tree = BoxTree<Dim>(boxes);
}

template <int Dim>
MeshPieces<Dim>::MeshPieces(const SplineSpace<Dim>& space, const FitProblem<Dim>& problem)
    : space_(space),
      domain_(*problem.domain),
      faults_(problem.breaks.faults),
      mayHaveBarriers_(problem.mayHaveGaps() || !problem.breaks.faults.empty()),
      detour_(Dim == 3 && !problem.hasGivenDomain ? detourAroundDent : 1),
      boundary_(space.mesh(), boundarySides(space.adjacency())),
      creases_(space.mesh(), creaseSidesOf(space)) {
  const Mesh<Dim>& mesh = space.mesh();
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    forms_.push_back(barycentricForms<Dim>(mesh.corners(cell), Point<Dim>::Zero()));
    boxes_.push_back(boundsOf(mesh.corners(cell)));
  }
  cellTree_ = BoxTree<Dim>(boxes_);
}

template <int Dim>
bool MeshPieces<Dim>::meets(Index cell, const Box<Dim>& box) const {
  return boxes_[cell].intersects(box) &&
         std::all_of(forms_[cell].begin(), forms_[cell].end(),
                     [&](const Affine<Dim>& form) { return form(box.center()) >= -swingOver(form, box); }) &&
         !anEdgeSeparates(space_.mesh().corners(cell), box);
}

template <int Dim>
bool MeshPieces<Dim>::meets(CellSide side, const Box<Dim>& box) const {
  const Affine<Dim>& form = forms_[side.cell][side.side];
  if (std::abs(form(box.center())) > swingOver(form, box)) return false;
  const FacetCorners<Dim> corners = without(space_.mesh().corners(side.cell), side.side);
  return boundsOf(corners).intersects(box) && !anEdgeSeparates(corners, box);
}

template <int Dim>
bool MeshPieces<Dim>::meetsAny(const Sides& sides, const Box<Dim>& box) const {
  return sides.tree.anyNear(box, [&](Index side) { return meets(sides.list[side], box); });
}

template <int Dim>
bool MeshPieces<Dim>::isPlain(const Box<Dim>& box) const {
  return !meetsAny(boundary_, box) && !meetsAny(creases_, box);
}

template <int Dim>
auto MeshPieces<Dim>::piecesIn(const Box<Dim>& box) const -> Pieces {
  Pieces pieces;
  cellTree_.anyNear(box, [&](Index cell) {
    if (meets(cell, box)) pieces.cells.push_back(cell);
    return false;
  });
  std::sort(pieces.cells.begin(), pieces.cells.end());
  label(pieces, box, /*stopsAtCreases=*/false);
  return pieces;
}

template <int Dim>
void MeshPieces<Dim>::label(Pieces& pieces, const Box<Dim>& box, bool stopsAtCreases) const {
  pieces.count = 0;
  pieces.ofCells.assign(pieces.cells.size(), noIndex);
  std::vector<Index> open;
  for (size_t seed = 0; seed < pieces.cells.size(); ++seed) {
    if (pieces.ofCells[seed] != noIndex) continue;
    pieces.ofCells[seed] = pieces.count;
    for (open = {pieces.cells[seed]}; !open.empty();) {
      const Index cell = open.back();
      open.pop_back();
      for (int side = 0; side <= Dim; ++side) {
        const Index neighbour = space_.adjacency().neighbours[cell][side];
        const Index place = pieces.placeOf(neighbour);
        if (place == noIndex || pieces.ofCells[place] != noIndex || !meets(CellSide{cell, side}, box) ||
            (stopsAtCreases && space_.isCrease({cell, side})))
          continue;
        pieces.ofCells[place] = pieces.count;
        open.push_back(neighbour);
      }
    }
    ++pieces.count;
  }
}

template <int Dim>
std::optional<Affine<Dim>> MeshPieces<Dim>::distanceFromCreases(const Box<Dim>& box, const Pieces& pieces,
                                                                Index piece) const {
  const auto isInPiece = [&](Index cell) {
    const Index place = pieces.placeOf(cell);
    return place != noIndex && pieces.ofCells[place] == piece;
  };
  std::optional<Affine<Dim>> distance;
  const bool bends = creases_.tree.anyNear(box, [&](Index crease) {
    const CellSide side = creases_.list[crease];
    if (!isInPiece(side.cell) || isInPiece(space_.adjacency().neighbours[side.cell][side.side]) ||
        !meets(side, box))
      return false;
    if (!distance) distance = forms_[side.cell][side.side].asDistance();
    const FacetCorners<Dim> ends = without(space_.mesh().corners(side.cell), side.side);
    return std::any_of(ends.begin(), ends.end(),
                       [&](const Point<Dim>& p) { return std::abs((*distance)(p)) > straightWithin; });
  });
  return bends ? std::nullopt : distance;
}

template <int Dim>
auto MeshPieces<Dim>::flanksIn(const Box<Dim>& box, Pieces pieces) const -> std::vector<Flank> {
  std::vector<Flank> flanks;
  if (!meetsAny(creases_, box)) return flanks;
  label(pieces, box, /*stopsAtCreases=*/true);
  for (Index piece = 0; piece < pieces.count; ++piece) {
    const std::optional<Affine<Dim>> distance = distanceFromCreases(box, pieces, piece);
    if (!distance) continue;
    flanks.push_back({{}, *distance});
    for (Index place = 0; place < countOf(pieces.cells); ++place) {
      if (pieces.ofCells[place] == piece) flanks.back().places.push_back(place);
    }
  }
  return flanks;
}

template <int Dim>
bool MeshPieces<Dim>::cuts(const NodeRange<Dim>& nodes, const LatticeBasis<Dim>& basis) const {
  return meetsAny(creases_, basis.boxOf(basis.supportOf(nodes))) ||
         (mayHaveBarriers_ && separates(nodes, basis));
}

template <int Dim>
bool MeshPieces<Dim>::holdsBarrier(const Box<Dim>& box) const {
  const double radius = box.diagonal().norm() / 2;
  if constexpr (Dim == 2) {
    if (faults_.passesWithin(box.center(), radius)) return true;
  }
  return domain_.hasBarrier(box.center(), radius, detour_);
}

template <int Dim>
bool MeshPieces<Dim>::separates(const NodeRange<Dim>& nodes, const LatticeBasis<Dim>& basis) const {
  const Box<Dim> box = basis.boxOf(basis.supportOf(nodes).grown(1));
  if (!meetsAny(boundary_, box)) return false;
  const Index size = nodes.sizes().maxCoeff();
  if (size <= 2 * smallestSearchedRange && piecesIn(box).count > 1 && holdsBarrier(box)) return true;
  if (size <= smallestSearchedRange) return false;
  const auto halves = nodes.halves();
  return separates(halves[0], basis) || separates(halves[1], basis);
}

template class MeshPieces<2>;
template class MeshPieces<3>;

}  // namespace simplex_splines
