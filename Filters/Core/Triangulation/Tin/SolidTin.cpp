// Builds a 3D TIN of tetrahedra. Two kinds of boundary need no added vertices, and are meshed here. The
// facets of an alpha shape of the same points are Delaunay, and stay so when points are left out. A convex
// boundary is the convex hull of its corners and the points within it. Other boundaries, and constraint
// surfaces, go to ConformingTin.h.

#include "Geometry/PointCloud.h"
#include "Geometry/Welding.h"
#include "Support/Error.h"
#include "Triangulation/AlphaShapes/CellSelection.h"
#include "Triangulation/Delaunay.h"
#include "Triangulation/Tin/ClosedSurface.h"
#include "Triangulation/Tin/ConformingTin.h"
#include "Triangulation/Tin/TinMeshing.h"

namespace simplex_splines {
namespace {

/// The nodes of a 3D TIN under one scaling of the axes, with the boundary surface in terms of those nodes.
struct SolidNodes {
  SolidNodes(const TinInput<3>& input, const Point<3>& scale)
      : axisScale(scale), nodes(input, Frame<3>::around(boundsOf(input.points), scale)) {
    if (input.boundary.facets.empty()) return;
    const Index first = nodes.addGiven(input.boundary.points);
    nodes.values.bottomRows(input.boundary.values.rows()) = input.boundary.values;
    const std::vector<Index> same = firstAtPosition(nodes.points, 2 * nodes.frame.tolerance());
    for (Facet<3> facet : input.boundary.facets) {
      for (Index& corner : facet) corner = same[first + corner];
      const auto [a, b, c] = facet;
      if (a == b || b == c || c == a) continue;
      enclosed += determinant<3>({Point<3>::Zero(), nodes.points[a], nodes.points[b], nodes.points[c]}) / 6;
      skin.push_back(sorted(facet));
      corners.insert(corners.end(), facet.begin(), facet.end());
    }
    std::sort(skin.begin(), skin.end());
    std::sort(corners.begin(), corners.end());
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    requireClosed(skin);
  }

  /// The Delaunay cells of the corners and those sites for which `isWanted` holds.
  template <class IsWanted>
  [[nodiscard]] std::vector<Cell<3>> cellsOver(const IsWanted& isWanted, const Progress& progress) const {
    std::vector<Index> chosen = corners;
    for (Index site = 0; site < nodes.siteCount(); ++site) {
      if (isWanted(site)) chosen.push_back(site);
    }
    Points<3> points(chosen.size());
    std::transform(chosen.begin(), chosen.end(), points.begin(), [&](Index i) { return nodes.points[i]; });
    std::vector<Cell<3>> cells = delaunay(points, progress).cells;
    for (Cell<3>& cell : cells) {
      for (Index& vertex : cell) vertex = chosen[vertex];
    }
    return cells;
  }

  /// Those of the cells that the boundary surface encloses, or all if there is no such surface. The result is
  /// empty if some facet of the surface is not a facet of the cells.
  [[nodiscard]] std::vector<Cell<3>> withinSkin(std::vector<Cell<3>> cells) const {
    if (skin.empty()) return cells;
    CellSelection<3> shape({nodes.points, std::move(cells)});
    std::vector<Cell<3>> kept;
    if (!keepWithin(shape, skin)) return kept;
    for (Index cell = 0; cell < shape.mesh.cellCount(); ++cell) {
      if (shape.kept[cell]) kept.push_back(shape.mesh.cells[cell]);
    }
    return kept;
  }

  Point<3> axisScale;
  TinNodes<3> nodes;
  std::vector<Facet<3>> skin;  ///< the boundary's triangles, sorted as keepWithin needs them
  std::vector<Index> corners;  ///< the nodes that those triangles use
  double enclosed = 0;         ///< the signed volume within the boundary
};

/// Meshes a boundary whose facets are not Delaunay, if it is convex, and else gives no cells. The cells of
/// its corners and of the sites within it fill the same region, so its own facets are discarded.
std::vector<Cell<3>> fillConvexSkin(SolidNodes& solid, const Progress& progress) {
  const Mesh<3> hull{solid.nodes.points, solid.cellsOver([](Index) { return false; }, progress.at(0))};
  if (hull.cells.empty() || std::abs(std::abs(solid.enclosed) - hull.volume()) > 1e-5 * hull.volume())
    return {};
  solid.skin.clear();
  const CellLocator<3> locator(hull, solid.nodes.frame.tolerance());
  return solid.cellsOver([&](Index site) { return locator.locate(solid.nodes.points[site]) != noIndex; },
                         progress);
}

/// Gives the boundary's corners the values that they lack, by interpolation between the sites.
void drapeCorners(SolidNodes& solid, const Progress& progress) {
  TinNodes<3>& nodes = solid.nodes;
  std::optional<Interpolator<3>> field;
  for (const Index corner : solid.corners) {
    for (int column = 0; column < nodes.values.cols(); ++column) {
      if (!std::isnan(nodes.values(corner, column))) continue;
      if (!field) field.emplace(siteInterpolator(nodes, progress));
      nodes.values(corner, column) = nodes.mean(field->at(nodes.points[corner]), column);
    }
  }
}

}  // namespace

Tin<3> buildTin(const TinInput<3>& input, const TinOptions& options, const Progress& progress) {
  if (options.minimumAngle > 0) refuse("MinimumAngle needs a 2D TIN. Set Dimension to 2D, or set it to 0.");
  requireFullDimension(input.points);
  if (!input.boundary.points.empty()) requireFullDimension(input.boundary.points);
  const Point<3> axisScale = chooseAxisScale(input.points, options.axisScale, false);
  if (!input.breaklines.facets.empty()) return buildConformingTin(input, options, axisScale, progress);

  TinDraft<3> draft;
  std::optional<SolidNodes> solid;
  const auto fills = [&](const Point<3>& scale, const Progress& part) {
    solid.emplace(input, scale);
    draft.cells = solid->withinSkin(solid->cellsOver([](Index) { return true; }, part));
    return !draft.cells.empty();
  };
  // Whether facets are Delaunay depends on the scaling of the axes. An alpha shape with a manual radius was
  // made without automatic scaling, so the unscaled axes are tried as well.
  const bool mayBeUnscaled = !options.axisScale && axisScale != Point<3>::Ones();
  if (!fills(axisScale, progress.part(0, 0.3)) &&
      !(mayBeUnscaled && fills(Point<3>::Ones(), progress.at(0.3))))
    draft.cells = fillConvexSkin(solid.emplace(input, axisScale), progress.at(0.3));
  if (draft.cells.empty()) return buildConformingTin(input, options, axisScale, progress.part(0.3, 1));

  TinNodes<3>& nodes = solid->nodes;
  draft.sites = sitesOf(nodes, draft.cells);
  if (draft.sites.empty()) refuse(boundaryHoldsNoPoints);
  drapeCorners(*solid, progress.part(0.3, 0.4));
  if (options.noiseFilter) nodes.filterNoise(draft.cells, Flags(nodes.count()));
  if (options.tolerance) {
    const TinGoal& goal = draft.goal.emplace(nodes, draft.sites, *options.tolerance);
    draft.cells =
        solid->withinSkin(segmentSolid(nodes, solid->corners, draft.sites, goal, progress.part(0.4, 0.9)));
    if (draft.cells.empty()) throw std::logic_error("Segmentation lost a facet of the boundary.");
  }
  Tin<3> tin = finishTin(nodes, std::move(draft), progress.part(0.9, 1));
  tin.axisScale = solid->axisScale;
  return tin;
}

}  // namespace simplex_splines
