#include "Triangulation/Tin/TinHeights.h"

#include "Triangulation/Tin/TinMeshing.h"

namespace simplex_splines {
namespace {

std::map<Index, HeightClaims> claimsOn(const GivenSegments& segments, const std::vector<SegmentPiece>& pieces,
                                       const TinNodes<2>& nodes, int column) {
  std::map<Index, HeightClaims> claims;
  for (const SegmentPiece& piece : pieces) {
    // The sides of the convex hull follow the given segments, and have no heights of their own.
    if (piece.segment >= countOf(segments.ends)) continue;
    const auto [from, to] = segments.ends[piece.segment];
    const double start = nodes.values(from, column);
    const double end = nodes.values(to, column);
    for (const Index node : piece.ends) {
      const double share = shareAlong(nodes.points[from], nodes.points[to], nodes.points[node]);
      const double height = share == 0 ? start : (share == 1 ? end : start + share * (end - start));
      if (std::isnan(height)) continue;
      HeightClaims& here = claims[node];
      (piece.segment < segments.breaklineCount ? here.ofBreaklines : here.ofBoundary)
          .extend(Point<1>(height));
    }
  }
  return claims;
}

}  // namespace

template <int Dim>
void settleClaims(const std::map<Index, HeightClaims>& claims, int column, TinNodes<Dim>& nodes,
                  std::map<Index, double>& conflicts) {
  // Heights stored in single precision can differ by about 1e-6 of their size. That is not a conflict. In 3D
  // a vertex may also lie off its surface by a few times that share of the domain's size.
  constexpr double share = Dim == 2 ? 1e-6 : 1e-5;
  double rounding = share * nodes.values.col(column).head(nodes.siteCount()).cwiseAbs().maxCoeff();
  for (const auto& [node, here] : claims) {
    const Box<1> all = here.ofBreaklines.merged(here.ofBoundary);
    rounding = std::max({rounding, share * all.max()[0], -share * all.min()[0]});
  }
  for (const auto& [node, here] : claims) {
    const bool isSite = node < nodes.siteCount();
    if (isSite && here.ofBreaklines.isEmpty()) continue;
    Box<1> all =
        here.ofBreaklines.merged(isSite ? Box<1>(Point<1>(nodes.values(node, column))) : here.ofBoundary);
    if (all.volume() > rounding) conflicts[node] = std::max(conflicts[node], all.volume());
    nodes.values(node, column) =
        (here.ofBreaklines.isEmpty() ? here.ofBoundary : here.ofBreaklines).center()[0];
  }
}

template void settleClaims(const std::map<Index, HeightClaims>&, int, TinNodes<3>&, std::map<Index, double>&);

std::map<Index, double> takeHeights(const GivenSegments& segments, const std::vector<SegmentPiece>& pieces,
                                    TinNodes<2>& nodes) {
  std::map<Index, double> conflicts;
  for (int column = 0; column < nodes.values.cols(); ++column)
    settleClaims(claimsOn(segments, pieces, nodes, column), column, nodes, conflicts);
  return conflicts;
}

void drape(const std::vector<Index>& chosen, const std::vector<TinEdge>& edges, TinNodes<2>& nodes,
           const Progress& progress) {
  std::optional<Interpolator<2>> surface;
  std::vector<Index> lackedBefore;
  for (int column = 0; column < nodes.values.cols(); ++column) {
    const auto isKnown = [&](Index node) { return !std::isnan(nodes.values(node, column)); };
    std::vector<Index> known;
    std::vector<Index> lacking;
    for (const Index node : chosen) (isKnown(node) ? known : lacking).push_back(node);
    if (lacking.empty()) continue;
    // Columns that lack values at the same nodes share one triangulation.
    if (lacking != lackedBefore) {
      std::vector<TinEdge> knownEdges;
      std::copy_if(edges.begin(), edges.end(), std::back_inserter(knownEdges),
                   [&](const TinEdge& edge) { return isKnown(edge.ends[0]) && isKnown(edge.ends[1]); });
      const Progress part = surface ? progress.at(1) : progress;
      surface.emplace(Mesh<2>{nodes.points, triangulateHull(nodes, known, knownEdges, part)}, known);
    }
    for (const Index node : lacking)
      nodes.values(node, column) = nodes.mean(surface->at(nodes.points[node]), column);
    lackedBefore = std::move(lacking);
  }
}

}  // namespace simplex_splines
