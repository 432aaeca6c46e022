#include "Triangulation/AlphaShapes/Thinning.h"

#include "Support/Scramble.h"
#include "Support/Selection.h"
#include "Triangulation/AlphaShapes/CellSelection.h"
#include "Triangulation/Delaunay.h"
#include "Triangulation/Outlines.h"

namespace simplex_splines {
namespace {

template <int Dim>
struct Skin {
  Points<Dim> points;
  std::vector<Facet<Dim>> facets;  ///< a sorted list, with the vertex numbers sorted within each facet
};

/// The boundary of the region, with a pseudo-random sample of its inner vertices that keeps the new cells
/// from becoming needles. The sample has about `innerShare` times as many vertices as the boundary.
template <int Dim>
Skin<Dim> skinOf(const Mesh<Dim>& region, double innerShare) {
  Skin<Dim> skin;
  Renumbering renumbered(region.vertices.size());
  for (const auto [cell, side] : boundarySides(Adjacency<Dim>(region))) {
    Facet<Dim> facet = without(region.cells[cell], side);
    for (Index& vertex : facet) vertex = renumbered(vertex);
    skin.facets.push_back(sorted(facet));
  }
  for (const Index vertex : renumbered.sources()) skin.points.push_back(region.vertices[vertex]);
  std::sort(skin.facets.begin(), skin.facets.end());
  const double chance = innerShare * countOf(skin.points) / (region.vertexCount() - countOf(skin.points) + 1);
  for (Index vertex = 0; vertex < region.vertexCount(); ++vertex) {
    if (!renumbered.hasMet(vertex) && scrambledFraction(vertex) < chance) {
      skin.points.push_back(region.vertices[vertex]);
    }
  }
  return skin;
}

}  // namespace

Mesh<2> thinInterior(const Mesh<2>& region) {
  Skin<2> skin = skinOf(region, 0);
  return fillOutlines({std::move(skin.points), std::move(skin.facets)});
}

Mesh<3> thinInterior(const Mesh<3>& region) {
  const Skin<3> skin = skinOf(region, 0.25);
  CellSelection<3> shape(delaunay(skin.points));
  if (keepWithin(shape, skin.facets)) return selectCells(shape.mesh, shape.kept).mesh;
  // The skin of an alpha shape on a lattice has had its ties broken.
  shape = CellSelection<3>(delaunayWithTiesBroken(skin.points));
  return keepWithin(shape, skin.facets) ? selectCells(shape.mesh, shape.kept).mesh : region;
}

}  // namespace simplex_splines
