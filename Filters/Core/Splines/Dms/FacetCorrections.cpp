
#include "Geometry/MultiIndex.h"
#include "Splines/Dms/FacetForm.h"
#include "Splines/Probe.h"

namespace simplex_splines {
namespace {

/// The knots of levels 0 to degree - 1 of a facet's vertices, vertex after vertex.
template <int Dim>
Points<Dim> knotsAlong(const DmsSpace<Dim>& space, CellSide side) {
  Points<Dim> knots;
  for (const Index vertex : without(space.mesh().cells[side.cell], side.side)) {
    for (int level = 0; level < space.degree(); ++level) knots.push_back(space.knot(vertex, level));
  }
  return knots;
}

/// Widens the bounds around the knots by far more than rounding, so that they never reject a point which the
/// sign tests of the simplex splines would accept.
constexpr double boundsMargin = 1e-9;

}  // namespace

template <int Dim>
FacetCorrections<Dim> correctionsAlong(const DmsSpace<Dim>& space, CellSide side) {
  const Mesh<Dim>& mesh = space.mesh();
  const Facet<Dim> vertices = without(mesh.cells[side.cell], side.side);
  const Points<Dim> knots = knotsAlong(space, side);
  FacetCorrections<Dim> facet;
  facet.cells = {side.cell, space.adjacency().neighbours[side.cell][side.side]};
  facet.origin = knots[0];

  const SimplexForms<Dim> forms = barycentricForms<Dim>(mesh.corners(side.cell), facet.origin);
  for (int k = 0; k <= Dim; ++k) {
    facet.low[k] = forms[k];
    facet.high[k] = forms[k].times(-1);
    facet.low[k].offset += highestOf(facet.high[k], knots, facet.origin) + boundsMargin;
    facet.high[k].offset += highestOf(forms[k], knots, facet.origin) + boundsMargin;
  }

  RecurrenceBuilder<Dim> recurrence(knots, longestEdge(mesh.pointsOf(vertices)), facet);
  // The terms with |b| = degree cancel, because the two cells share those coefficients.
  for (int sum = 1; sum < space.degree(); ++sum) {
    for (const auto& index : multiIndices<Dim>(sum)) {
      unsigned set = 0;
      FacetCorners<Dim> lastKnots;
      std::array<MultiIndex<Dim>, 2> inCell{};
      for (int k = 0; k < Dim; ++k) {
        // Adds the knots of levels 0 to index[k] of vertex k.
        set |= ((2U << index[k]) - 1) << (k * space.degree());
        lastKnots[k] = space.knot(vertices[k], index[k]);
        for (int c = 0; c < 2; ++c) inCell[c][positionOf(mesh.cells[facet.cells[c]], vertices[k])] = index[k];
      }
      const int spline = recurrence.splineOver(set);
      if (spline == noIndex) continue;
      const auto& stages = DeBoorStages<Dim>::get().indices;
      const double towardsFirstCell = (Dim - side.side) % 2 == 0 ? 1 : -1;
      facet.terms.push_back({spline,
                             facetDeterminant<Dim>(lastKnots, facet.origin).times(towardsFirstCell),
                             {positionOf(stages, inCell[0]), positionOf(stages, inCell[1])}});
    }
  }
  facet.splines.shrink_to_fit();
  return facet;
}

template <int Dim>
std::vector<Index> cellsUnder(const DmsSpace<Dim>& space, CellSide side, const FacetCorrections<Dim>& facet) {
  if (facet.terms.empty()) return {};
  const Points<Dim> knots = knotsAlong(space, side);
  const auto mayOverlap = [&](Index cell) {
    const Corners<Dim> corners = space.mesh().corners(cell);
    const SimplexForms<Dim> forms = barycentricForms<Dim>(corners, facet.origin);
    for (int k = 0; k <= Dim; ++k) {
      if (highestOf(forms[k], knots, facet.origin) <= planeMargin / 4 ||
          highestOf(facet.low[k], corners, facet.origin) <= boundsMargin + planeMargin / 4 ||
          highestOf(facet.high[k], corners, facet.origin) <= boundsMargin + planeMargin / 4) {
        return false;
      }
    }
    return true;
  };
  return spreadFrom({facet.cells[0], facet.cells[1]}, space.adjacency(), mayOverlap);
}

template FacetCorrections<2> correctionsAlong(const DmsSpace<2>&, CellSide);
template FacetCorrections<3> correctionsAlong(const DmsSpace<3>&, CellSide);
template std::vector<Index> cellsUnder(const DmsSpace<2>&, CellSide, const FacetCorrections<2>&);
template std::vector<Index> cellsUnder(const DmsSpace<3>&, CellSide, const FacetCorrections<3>&);

}  // namespace simplex_splines
