#include "Triangulation/Delaunay.h"
#include "Triangulation/Tin/TinNodes.h"

namespace simplex_splines {
namespace {

double smallestAngleOf(const Mesh<2>& mesh) {
  double squaredSine = 1;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    squaredSine = std::min(squaredSine, squaredSineOfSmallestAngle(mesh.corners(cell)));
  return std::asin(std::sqrt(squaredSine)) / radiansPerDegree;
}

template <int Dim>
void measureTinErrors(const TinNodes<Dim>& nodes, const TinDraft<Dim>& draft, const SubMesh<Dim>& used,
                      const std::vector<Index>& vertexOf, Tin<Dim>& tin) {
  std::optional<Interpolator<Dim>> surface;
  tin.pointsOutside = std::accumulate(nodes.pointCounts.begin(), nodes.pointCounts.end(), 0);
  for (const Index site : draft.sites) {
    tin.pointsOutside -= nodes.pointCounts[site];
    tin.pointsMerged += nodes.pointCounts[site] - 1;
    Stencil<Dim> stencil;
    stencil.vertices.fill(vertexOf[site]);
    if (vertexOf[site] == noIndex) {
      if (!surface) surface.emplace(used.mesh);
      stencil = surface->at(nodes.points[site]);
    }
    const double miss = nodes.measured.miss(site, [&](int column) {
      return stencil.mean([&](Index vertex) { return tin.values(vertex, column); });
    });
    tin.maximumError = std::max(tin.maximumError, miss);
    if (draft.goal && miss > (1 + 1e-6) * draft.goal->tolerance + 100 * draft.goal->rounding)
      ++tin.positionsMissed;
  }
  if (draft.goal) tin.tolerance = draft.goal->tolerance;
}

}  // namespace

template <int Dim>
Interpolator<Dim> siteInterpolator(const TinNodes<Dim>& nodes, const Progress& progress) {
  std::vector<Index> sites(nodes.siteCount());
  std::iota(sites.begin(), sites.end(), 0);
  const Points<Dim> points(nodes.points.begin(), nodes.points.begin() + nodes.siteCount());
  return Interpolator<Dim>(delaunay(points, progress), sites);
}

template <int Dim>
Tin<Dim> finishTin(const TinNodes<Dim>& nodes, TinDraft<Dim> draft, const Progress& progress,
                   std::optional<Interpolator<Dim>> betweenSites) {
  const Flags all(draft.cells.size(), 1);
  SubMesh<Dim> used = selectCells<Dim>({nodes.points, std::move(draft.cells)}, all);
  Tin<Dim> tin;
  tin.values.resize(used.mesh.vertexCount(), nodes.values.cols());
  std::vector<Index> vertexOf(nodes.count(), noIndex);
  for (const Index node : used.sourceVertex) {
    vertexOf[node] = tin.mesh.vertexCount();
    tin.values.row(vertexOf[node]) = nodes.values.row(node);
    tin.mesh.vertices.push_back(nodes.positions[node]);
    if (node < nodes.siteCount()) {
      tin.sourcePoints.push_back(nodes.firstPoints[node]);
      continue;
    }
    if (!betweenSites) betweenSites.emplace(siteInterpolator(nodes, progress.part(0, 0.8)));
    tin.newVertices.push_back(betweenSites->at(nodes.points[node]));
    for (Index& site : tin.newVertices.back().vertices) site = nodes.firstPoints[site];
  }
  for (TinEdge edge : draft.edges) {
    for (Index& end : edge.ends) end = vertexOf[end];
    tin.constraints.push_back(edge);
  }
  for (const auto& [a, b, c] : draft.faces)
    tin.surfaceFaces.push_back({vertexOf[a], vertexOf[b], vertexOf[c]});
  for (const auto& [node, spread] : draft.conflicts) {
    if (vertexOf[node] != noIndex) tin.conflicts[vertexOf[node]] = spread;
  }
  progress.report(0.8);
  measureTinErrors(nodes, draft, used, vertexOf, tin);
  if constexpr (Dim == 2) tin.smallestAngle = smallestAngleOf(used.mesh);
  tin.mesh.cells = std::move(used.mesh.cells);
  return tin;
}

template Interpolator<2> siteInterpolator(const TinNodes<2>&, const Progress&);
template Interpolator<3> siteInterpolator(const TinNodes<3>&, const Progress&);
template Tin<2> finishTin(const TinNodes<2>&, TinDraft<2>, const Progress&, std::optional<Interpolator<2>>);
template Tin<3> finishTin(const TinNodes<3>&, TinDraft<3>, const Progress&, std::optional<Interpolator<3>>);

}  // namespace simplex_splines
