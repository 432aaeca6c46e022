#include "Fitting/Detail/MeshPieces.h"
#include "Geometry/Polytope.h"

namespace simplex_splines {
namespace {

/// The search for a barrier ends at ranges of so many nodes a side. It may miss a shorter barrier, which
/// splits no more than a few B-splines.
constexpr Index smallestSearchedRange = 4;

/// How far the form can be, within the box, from its value at the centre.
template <int Dim>
double swingOver(const Affine<Dim>& form, const Box<Dim>& box) {
  return form.gradient.cwiseAbs().dot(box.sizes()) / 2;
}

template <int Dim>
Box<Dim> boundsOfSide(const Mesh<Dim>& mesh, CellSide side) {
  return boundsOf(without(mesh.corners(side.cell), side.side));
}

}  // namespace

template <int Dim>
MeshPieces<Dim>::MeshPieces(const SplineSpace<Dim>& space, const FitProblem<Dim>& problem)
    : space_(space), domain_(*problem.domain), faults_(problem.breaks.faults) {
  // An alpha shape in 3D is full of dents that are accidents of the sampling, and cutting there would take
  // tenfold longer. Its true gaps are wider than the finer levels reach.
  if (Dim == 3 && !problem.hasGivenDomain) return;
  boundary_ = boundarySides(space.adjacency());
  const Mesh<Dim>& mesh = space.mesh();
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    forms_.push_back(barycentricForms<Dim>(mesh.corners(cell), Point<Dim>::Zero()));
    boxes_.push_back(boundsOf(mesh.corners(cell)));
  }
  cellTree_ = BoxTree<Dim>(boxes_);
  std::vector<Box<Dim>> ofSides;
  for (const CellSide side : boundary_) ofSides.push_back(boundsOfSide(mesh, side));
  boundaryTree_ = BoxTree<Dim>(ofSides);
}

template <int Dim>
bool MeshPieces<Dim>::meets(Index cell, const Box<Dim>& box) const {
  return boxes_[cell].intersects(box) &&
         std::all_of(forms_[cell].begin(), forms_[cell].end(),
                     [&](const Affine<Dim>& form) { return form(box.center()) >= -swingOver(form, box); });
}

template <int Dim>
bool MeshPieces<Dim>::meets(CellSide side, const Box<Dim>& box) const {
  const Affine<Dim>& form = forms_[side.cell][side.side];
  return std::abs(form(box.center())) <= swingOver(form, box) &&
         boundsOfSide(space_.mesh(), side).intersects(box);
}

template <int Dim>
Index MeshPieces<Dim>::appendPiecesIn(const Box<Dim>& box, std::vector<Member>& members) const {
  const Index first = countOf(members);
  cellTree_.anyNear(box, [&](Index cell) {
    if (meets(cell, box)) members.push_back({cell, noIndex});
    return false;
  });
  const Index pieceCount = labelPieces(box, members, first);
  if (Dim == 2 || pieceCount <= 1) return pieceCount;
  // A cell that only seems to meet the box can look like a piece of its own, so the slow test decides.
  const auto misses = [&](const Member& member) {
    return Polytope<Dim>(space_.mesh().corners(member.cell)).clipped(box).empty();
  };
  members.erase(std::remove_if(members.begin() + first, members.end(), misses), members.end());
  std::for_each(members.begin() + first, members.end(), [](Member& member) { member.piece = noIndex; });
  return labelPieces(box, members, first);
}

template <int Dim>
Index MeshPieces<Dim>::labelPieces(const Box<Dim>& box, std::vector<Member>& members, Index first) const {
  const auto byCell = [](const Member& a, const Member& b) { return a.cell < b.cell; };
  const auto begin = members.begin() + first;
  std::sort(begin, members.end(), byCell);
  Index pieceCount = 0;
  std::vector<Index> open;
  for (auto seed = begin; seed != members.end(); ++seed) {
    if (seed->piece != noIndex) continue;
    seed->piece = pieceCount++;
    if (countOf(members) > first + 1) open.push_back(seed->cell);
    while (!open.empty()) {
      const Index cell = open.back();
      open.pop_back();
      for (int side = 0; side <= Dim; ++side) {
        const Index neighbour = space_.adjacency().neighbours[cell][side];
        const auto found = std::lower_bound(begin, members.end(), Member{neighbour}, byCell);
        if (found == members.end() || found->cell != neighbour || found->piece != noIndex ||
            !meets(CellSide{cell, side}, box))
          continue;
        found->piece = seed->piece;
        open.push_back(neighbour);
      }
    }
  }
  return pieceCount;
}

template <int Dim>
bool MeshPieces<Dim>::holdsBarrier(const Box<Dim>& box) const {
  const double radius = box.diagonal().norm() / 2;
  if constexpr (Dim == 2) {
    if (faults_.passesWithin(box.center(), radius)) return true;
  }
  return domain_.hasBarrier(box.center(), radius, 1);
}

template <int Dim>
bool MeshPieces<Dim>::separates(const NodeRange<Dim>& nodes, const LatticeBasis<Dim>& basis) const {
  const Box<Dim> box = basis.boxOf(basis.supportOf(nodes).grown(1));
  if (!boundaryTree_.anyNear(box, [&](Index side) { return meets(boundary_[side], box); })) return false;
  const Index size = nodes.sizes().maxCoeff();
  std::vector<Member> members;
  if (size <= 2 * smallestSearchedRange && appendPiecesIn(box, members) > 1 && holdsBarrier(box)) return true;
  if (size <= smallestSearchedRange) return false;
  const auto halves = nodes.halves();
  return separates(halves[0], basis) || separates(halves[1], basis);
}

template class MeshPieces<2>;
template class MeshPieces<3>;

}  // namespace simplex_splines
