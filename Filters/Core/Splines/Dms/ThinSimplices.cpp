#include "Splines/Dms/ThinSimplices.h"

#include "Geometry/ClippedFacet.h"
#include "Splines/Probe.h"

namespace simplex_splines {
namespace {

/// A cell as a cone with its apex at one vertex. The thin simplices of that vertex have the same apex, so it
/// is enough to compare them with the cone's base.
template <int Dim>
struct CellCone {
  FacetCorners<Dim> base;  ///< the other corners, relative to the vertex
  double size = 0;         ///< the longest edge of the cell
};

/// A quick test that rejects most thin simplices of a vertex: whether the whole cone lies outside one of the
/// faces through the apex. `volume` is the determinant of `corners`; only its sign matters.
template <int Dim>
bool isClearlyApart(const Corners<Dim>& corners, double volume, const CellCone<Dim>& cone) {
  for (int k = 1; k <= Dim; ++k) {
    const Point<Dim> inwards =
        facetNormal<Dim>(without(corners, k)) * ((Dim - k) % 2 == 0 ? volume : -volume);
    const auto isBehind = [&](const Point<Dim>& p) { return inwards.dot(p) <= 0; };
    if (std::all_of(cone.base.begin(), cone.base.end(), isBehind)) return true;
  }
  return false;
}

/// Returns whether the thin simplex overlaps the cone, and if so sets lambda and the walls of `thin` as
/// functions of u - vertex. `corners` are the vertex, its knot, and the other vertices of the facet.
template <int Dim>
bool describeOverlap(const Corners<Dim>& corners, const CellCone<Dim>& cone, ThinSimplex<Dim>& thin) {
  const SimplexForms<Dim> forms = barycentricForms<Dim>(corners, corners[0]);
  const auto rangeOver = [&](const Affine<Dim>& form) {
    std::pair<double, double> range{infinity, -infinity};
    for (const Point<Dim>& p : cone.base)
      range = {std::min(range.first, form(p)), std::max(range.second, form(p))};
    return range;
  };
  if (rangeOver(forms[1]).second <= 0) return false;

  ClippedFacet<Dim> part(cone.base.begin(), cone.base.end());
  for (int k = 0; k + 1 < Dim; ++k) {
    const Affine<Dim> wall = forms[k + 2].times(1 / (forms[k + 2].gradient.norm() * cone.size));
    const auto [lowest, highest] = rangeOver(wall);
    if (highest <= planeMargin / 4) return false;
    const bool cuts = lowest < -planeMargin / 4;
    thin.walls[k] = cuts ? wall : Affine<Dim>{Point<Dim>::Zero(), 1};
    if (cuts) clip(part, wall);
    if (part.empty()) return false;
  }
  // The part of the base between the walls lies wholly on one side of the facet, so one inner point tells
  // whether that is the knot's side.
  const Point<Dim> inner = centroid(part);
  const auto isClear = [&](const Affine<Dim>& wall) { return wall(inner) > planeMargin / 8; };
  thin.lambda = forms[0];
  return forms[1](inner) > 0 && std::all_of(thin.walls.begin(), thin.walls.end(), isClear);
}

template <int Dim>
void addThinSimplicesAt(const DmsSpace<Dim>& space, Index cell, int corner,
                        std::vector<ThinSimplex<Dim>>& found) {
  const Mesh<Dim>& mesh = space.mesh();
  const Index vertex = mesh.cells[cell][corner];
  const Point<Dim>& tip = mesh.vertices[vertex];
  CellCone<Dim> cone{without(mesh.corners(cell), corner), longestEdge(mesh.corners(cell))};
  for (Point<Dim>& p : cone.base) p -= tip;

  for (const Index owner : space.adjacency().stars[vertex]) {
    for (int side = 0; side <= Dim; ++side) {
      const Index other = space.adjacency().neighbours[owner][side];
      if (other < owner || mesh.cells[owner][side] == vertex) continue;
      const Facet<Dim> facet = without(mesh.cells[owner], side);
      const auto rest = mesh.pointsOf(without(facet, positionOf(facet, vertex)));
      Corners<Dim> corners{tip, space.knot(vertex, 1)};
      std::copy(rest.begin(), rest.end(), corners.begin() + 2);
      const double knotSide = determinant<Dim>(corners);
      if (knotSide == 0 || isClearlyApart<Dim>(corners, knotSide, cone)) continue;
      ThinSimplex<Dim> thin;
      if (!describeOverlap<Dim>(corners, cone, thin)) continue;

      corners[1] = mesh.vertices[mesh.cells[owner][side]];
      const bool ownerIsNear = (determinant<Dim>(corners) > 0) == (knotSide > 0);
      thin.vertex = vertex;
      thin.nearCell = ownerIsNear ? owner : other;
      thin.farCell = ownerIsNear ? other : owner;
      const Point<Dim> shift = space.originOf(cell) - tip;
      thin.lambda.offset = thin.lambda(shift);
      for (Affine<Dim>& wall : thin.walls) wall.offset = wall(shift);
      found.push_back(thin);
    }
  }
}

}  // namespace

template <int Dim>
void findThinSimplices(const DmsSpace<Dim>& space, Index cell, std::vector<ThinSimplex<Dim>>& found) {
  found.clear();
  // A knot lies in the kernel of its vertex's star, the region from which all of the star is visible. The
  // thin simplices of a vertex thus stay within its star, and only the cell's own vertices need a look.
  for (int corner = 0; space.degree() == 2 && corner <= Dim; ++corner)
    addThinSimplicesAt(space, cell, corner, found);
}

template void findThinSimplices(const DmsSpace<2>&, Index, std::vector<ThinSimplex<2>>&);
template void findThinSimplices(const DmsSpace<3>&, Index, std::vector<ThinSimplex<3>>&);

}  // namespace simplex_splines
