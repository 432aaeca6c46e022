#include "Erbs/ErbsBlend.h"

#include "Erbs/ErbsHermite.h"
#include "Geometry/PointCloud.h"
#include "Geometry/ZOrder.h"
#include "Support/Checks.h"

namespace simplex_splines {
namespace {

constexpr const char* notAHeightField =
    "The triangles overlap when seen from above, so they are no TIN. ConstrainedTIN makes one from their "
    "points.";

/// The triangles that have an area, in model coordinates and positively oriented, with only the vertices that
/// they use. Vertices and triangles are sorted by position, since later steps take them in their order.
SubMesh<2> nonDegenerateTriangles(const Mesh<2>& given, const Frame<2>& frame) {
  const std::vector<Index> order = zOrderOf(given.vertices, boundsOf(given.vertices));
  std::vector<Index> placeInOrder(order.size());
  Mesh<2> mesh;
  for (const Index vertex : order) {
    placeInOrder[vertex] = mesh.vertexCount();
    mesh.vertices.push_back(frame.toModel(given.vertices[vertex]));
  }
  for (const auto& [a, b, c] : given.cells) {
    const Cell<2> cell = sorted<3>({placeInOrder[a], placeInOrder[b], placeInOrder[c]});
    if (smallestHeight<2>(mesh.pointsOf(cell)) > 0.5 * frame.tolerance()) mesh.addCell(cell);
  }
  if (mesh.cells.empty())
    refuse(
        "No triangle has an area when seen from above. Turn an upright surface into the xy plane with "
        "Transform first.");
  std::sort(mesh.cells.begin(), mesh.cells.end());
  SubMesh<2> used = selectCells(mesh, Flags(mesh.cells.size(), 1));
  for (Index& vertex : used.sourceVertex) vertex = order[vertex];
  return used;
}

/// Refuses overlapping triangles, which it detects in two ways: two triangles lie on the same side of a
/// shared edge, or the centroid of one is located in another. The second test skips triangles too thin to be
/// located reliably.
void requireOneLayer(const Mesh<2>& mesh, double tolerance) {
  std::vector<Facet<2>> sides;
  for (const Cell<2>& cell : mesh.cells) {
    for (int side = 0; side < 3; ++side) sides.push_back(outwardFacet<2>(cell, side));
  }
  std::sort(sides.begin(), sides.end());
  if (std::adjacent_find(sides.begin(), sides.end()) != sides.end()) refuse(notAHeightField);
  const CellLocator<2> locator(mesh, tolerance);
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    const Corners<2> corners = mesh.corners(cell);
    if (smallestHeight<2>(corners) > 100 * tolerance && locator.locate(centroid(corners)) != cell)
      refuse(notAHeightField);
  }
}

/// Blending by angle ratios treats the edge opposite corner 0 differently from the other two, so the surface
/// would depend on the order in which a triangle lists its corners. Each triangle is therefore rotated until
/// that edge is its longest, with ties decided by the coordinates.
void putLongestEdgesFirst(ErbsTin& tin) {
  for (Index cell = 0; cell < tin.mesh.cellCount(); ++cell) {
    const Corners<2> corners = tin.mesh.corners(cell);
    const auto rankOf = [&](int k) {
      return std::array{(corners[(k + 1) % 3] - corners[(k + 2) % 3]).squaredNorm(), corners[k].x(),
                        corners[k].y()};
    };
    const int first = std::max({0, 1, 2}, [&](int a, int b) { return rankOf(a) < rankOf(b); });
    Cell<2>& ids = tin.mesh.cells[cell];
    std::rotate(ids.begin(), ids.begin() + first, ids.end());
    // The product repeats the three bits, so that the shift rotates them.
    tin.breaklines[cell] = (tin.breaklines[cell] * 0b1001 >> first) & 0b111;
    for (int column = 0; column < tin.cornerGradients.cols(); ++column) {
      double* gradients = &tin.cornerGradients(3 * cell, column);
      std::rotate(gradients, gradients + first, gradients + 3);
    }
  }
}

}  // namespace

ErbsResult blendTin(ErbsInput input, const ErbsOptions& options, const Progress& progress) {
  requireFullDimension(input.mesh.vertices);
  requireWithinMagnitudeLimit(input.values, "value");
  requireWithinMagnitudeLimit(input.gradients, "gradient");
  ErbsResult result;
  const Box<2> bounds = boundsOf(input.mesh.vertices);
  result.axisScale = chooseAxisScale(input.mesh.vertices, options.axisScale, false);
  const Frame<2> frame = Frame<2>::around(bounds, result.axisScale);
  SubMesh<2> sound = nonDegenerateTriangles(input.mesh, frame);
  requireOneLayer(sound.mesh, frame.tolerance());
  progress.report(0.15);

  ErbsTin tin{std::move(sound.mesh), {}, input.values(sound.sourceVertex, Eigen::indexing::all), {}};
  Flags isMet(input.breaklines.size());
  for (const Cell<2>& cell : tin.mesh.cells) {
    Index& edges = tin.breaklines.emplace_back();
    for (int side = 0; side < 3; ++side) {
      const auto [from, to] = without(cell, side);
      const Facet<2> ends = sorted<2>({sound.sourceVertex[from], sound.sourceVertex[to]});
      const auto place = std::lower_bound(input.breaklines.begin(), input.breaklines.end(), ends);
      if (place == input.breaklines.end() || *place != ends) continue;
      edges |= 1 << side;
      isMet[place - input.breaklines.begin()] = 1;
    }
  }
  result.pointsUsed = tin.mesh.vertexCount();
  result.breaklineEdges = static_cast<Index>(std::count(isMet.begin(), isMet.end(), 1));

  if (options.patches == LocalPatches::Hermite) {
    Eigen::MatrixXd gradients;
    if (input.gradients.size() > 0) gradients = input.gradients(sound.sourceVertex, Eigen::indexing::all);
    for (int column = 0; column < gradients.cols(); ++column)
      gradients.col(column) /= frame.scale[column % 2];
    prepareHermitePatches(tin, gradients, progress.part(0.2, 0.8));
  }
  putLongestEdgesFirst(tin);
  result.model =
      std::make_unique<ErbsModel>(std::move(input.quantity), frame, std::move(tin), options.blending);
  return result;
}

}  // namespace simplex_splines
