// Builds a 2D TIN. The breaklines and the boundary are cut into edges that do not cross, all nodes are
// triangulated, and the nodes on lines get their values. A tolerance or a minimum angle then leads to a
// second triangulation.

#include "Geometry/DouglasPeucker.h"
#include "Geometry/PointCloud.h"
#include "Support/Error.h"
#include "Triangulation/Tin/TinHeights.h"
#include "Triangulation/Tin/TinMeshing.h"

namespace simplex_splines {
namespace {

/// How far, in model coordinates, rounding may have moved a point off a line that it was on.
double roundingReach(const TinInput<2>& input, const Frame<2>& frame) {
  double reach = 1e-11 + 8 * frame.tolerance();
  for (const Points<2>* points : {&input.points, &input.breaklines.points, &input.boundary.points}) {
    const auto isSingle = [](const Point<2>& p) { return p.cast<float>().cast<double>() == p; };
    // Coordinates that all fit into single precision were probably rounded to it, and need a wider reach.
    // Multiples of 1/256, such as whole numbers and halves, are an exception: they fit without rounding.
    const auto isShort = [](const Point<2>& p) { return (256 * p).array().round().matrix() == 256 * p; };
    if (!std::all_of(points->begin(), points->end(), isSingle)) continue;
    if (std::all_of(points->begin(), points->end(), isShort)) continue;
    const double largest = 1 + frame.origin.cwiseProduct(frame.scale).norm();
    reach = std::max(reach, std::min(2e-7 * largest, 2e-6));
  }
  return reach;
}

void addSegmentsOf(const TinConstraints<2>& lines, TinNodes<2>& nodes, GivenSegments& segments) {
  if (lines.facets.empty()) return;
  const Index first = nodes.addGiven(lines.points);
  nodes.values.bottomRows(lines.values.rows()) = lines.values;
  for (const auto& [from, to] : lines.facets) segments.ends.push_back({first + from, first + to});
}

/// All sites, and the other nodes at which one of the lines ends, in increasing order.
template <class Lines, class EndsOf>
std::vector<Index> sitesAndEnds(const TinNodes<2>& nodes, const Lines& lines, const EndsOf& endsOf) {
  Flags isEnd(nodes.count());
  for (const auto& line : lines) isEnd[endsOf(line)[0]] = isEnd[endsOf(line)[1]] = 1;
  std::vector<Index> chosen;
  for (Index node = 0; node < nodes.count(); ++node) {
    if (node < nodes.siteCount() || isEnd[node]) chosen.push_back(node);
  }
  return chosen;
}

/// Appends the sides of the convex hull to the segments. Corners that stand out from a straight side only by
/// rounding are left out; noding later picks them up as points on that side.
void addHullSides(const TinNodes<2>& nodes, double reach, std::vector<Facet<2>>& segments) {
  std::vector<Index> hull =
      hullOf(nodes, sitesAndEnds(nodes, segments, [](const Facet<2>& ends) { return ends; }));
  const auto isInner = [&](Index a, Index b) { return nodes.points[a].norm() < nodes.points[b].norm(); };
  std::rotate(hull.begin(), std::max_element(hull.begin(), hull.end(), isInner), hull.end());
  hull.push_back(hull.front());
  hull = simplifyChain(hull, reach / 2, [&](Index node, Index from, Index to) {
    const Point<2>& p = nodes.points[node];
    return (nearestOnFacet(FacetCorners<2>{nodes.points[from], nodes.points[to]}, p) - p).norm();
  });
  for (size_t i = 1; i < hull.size(); ++i) segments.push_back({hull[i - 1], hull[i]});
}

/// Merges coinciding pieces into one edge each. Two boundary pieces that coincide cancel, by the even-odd
/// rule.
std::vector<TinEdge> mergedEdges(const std::vector<SegmentPiece>& pieces, Index breaklineCount) {
  std::map<Facet<2>, TinEdge> byEnds;
  for (const SegmentPiece& piece : pieces) {
    TinEdge& edge = byEnds[sorted(piece.ends)];
    edge.ends = sorted(piece.ends);
    edge.isBreakline = edge.isBreakline || piece.segment < breaklineCount;
    edge.isRim = edge.isRim != (piece.segment >= breaklineCount);
  }
  std::vector<TinEdge> edges;
  for (const auto& [ends, edge] : byEnds) {
    if (edge.isBreakline || edge.isRim) edges.push_back(edge);
  }
  return edges;
}

/// Noding cut the lines at every site on them. This joins the edges again across the sites that the goal does
/// not need, by Douglas-Peucker simplification of the values. The ends of given segments, junctions and nodes
/// with conflicting values stay. Returns the sites that lie on no line.
std::vector<Index> thinEdges(TinDraft<2>& draft, const TinGoal& goal, const Flags& isCorner,
                             const TinNodes<2>& nodes) {
  const Groups<> edgesAt(nodes.count(), [&](const auto& add) {
    for (Index edge = 0; edge < countOf(draft.edges); ++edge) {
      for (const Index end : draft.edges[edge].ends) add(end, edge);
    }
  });
  const auto isPassed = [&](Index node) {
    return node < nodes.siteCount() && !isCorner[node] && edgesAt[node].size() == 2 &&
           draft.conflicts.count(node) == 0;
  };
  const auto error = [&](Index site, Index from, Index to) {
    const double share = shareAlong(nodes.points[from], nodes.points[to], nodes.points[site]);
    const Stencil<2> stencil{{from, to, from}, {1 - share, share, 0}};
    return goal.ranges.miss(site, [&](int column) { return nodes.mean(stencil, column); });
  };
  std::vector<TinEdge> joined;
  for (Index from = 0; from < nodes.count(); ++from) {
    if (isPassed(from)) continue;
    for (Index edge : edgesAt[from]) {
      std::vector<Index> chain{from};
      while (true) {
        chain.push_back(draft.edges[edge].ends[draft.edges[edge].ends[0] == chain.back() ? 1 : 0]);
        if (!isPassed(chain.back())) break;
        edge = edgesAt[chain.back()][edgesAt[chain.back()][0] == edge ? 1 : 0];
      }
      if (chain.back() < from) continue;
      chain = simplifyChain(chain, std::max(goal.tolerance, goal.rounding), error);
      for (size_t i = 1; i < chain.size(); ++i)
        joined.push_back(
            {sorted<2>({chain[i - 1], chain[i]}), draft.edges[edge].isBreakline, draft.edges[edge].isRim});
    }
  }
  std::sort(joined.begin(), joined.end());
  draft.edges = std::move(joined);
  std::vector<Index> free;
  std::copy_if(draft.sites.begin(), draft.sites.end(), std::back_inserter(free),
               [&](Index site) { return edgesAt[site].empty(); });
  return free;
}

/// Applies the noise filter to the sites that lie on no breakline, so that breaklines stay as sharp as given.
void filterOffBreaklines(const TinDraft<2>& draft, TinNodes<2>& nodes) {
  Flags isFixed(nodes.count());
  for (const TinEdge& edge : draft.edges) {
    if (edge.isBreakline) isFixed[edge.ends[0]] = isFixed[edge.ends[1]] = 1;
  }
  nodes.filterNoise(draft.cells, isFixed);
}

}  // namespace

Tin<2> buildTin(const TinInput<2>& input, const TinOptions& options, const Progress& progress) {
  Points<2> all = input.points;
  for (const TinConstraints<2>* lines : {&input.breaklines, &input.boundary})
    all.insert(all.end(), lines->points.begin(), lines->points.end());
  requireFullDimension(all);
  const bool hasBoundary = !input.boundary.facets.empty();
  if (hasBoundary && !boundsOf(input.boundary.points).intersects(boundsOf(input.points)))
    refuse("The Boundary input lies beside all the points. Is it in the same coordinates?");
  const Point<2> axisScale = chooseAxisScale(all, options.axisScale, options.minimumAngle > 0);
  TinNodes<2> nodes(input, Frame<2>::around(boundsOf(all), axisScale));
  const double reach = roundingReach(input, nodes.frame);

  GivenSegments given;
  addSegmentsOf(input.breaklines, nodes, given);
  given.breaklineCount = countOf(given.ends);
  addSegmentsOf(input.boundary, nodes, given);
  std::vector<Facet<2>> segments = given.ends;
  if (!hasBoundary) addHullSides(nodes, reach, segments);
  const NodedSegments lines = nodeSegments(segments, reach, nodes, progress.part(0.05, 0.15));
  const std::vector<TinEdge> edges = mergedEdges(lines.pieces, given.breaklineCount);
  const std::vector<Index> chosen = sitesAndEnds(nodes, edges, [](const TinEdge& edge) { return edge.ends; });

  TinDraft<2> draft = triangulateWithinRims(nodes, chosen, edges, progress.part(0.15, 0.45));
  if (draft.cells.empty() && hasBoundary)
    refuse("The Boundary input encloses no area. It needs surface cells or closed lines.");
  if (draft.cells.empty()) refuse("The points span no area. Add points away from their line.");
  draft.sites = sitesOf(nodes, draft.cells);
  draft.conflicts = takeHeights(given, lines.pieces, nodes);
  drape(chosen, edges, nodes, progress.part(0.45, 0.6));
  if (options.noiseFilter) filterOffBreaklines(draft, nodes);

  std::vector<Index> optional;
  if (options.tolerance) {
    const TinGoal& goal = draft.goal.emplace(nodes, draft.sites, *options.tolerance);
    optional = thinEdges(draft, goal, lines.isCorner, nodes);
  }
  if (options.tolerance || options.minimumAngle > 0)
    remesh(draft, optional, options.minimumAngle, nodes, progress.part(0.6, 0.9));

  // The sides of the convex hull served as the boundary, but they are not reported as constraints.
  if (!hasBoundary) {
    const auto isHull = [](const TinEdge& edge) { return !edge.isBreakline; };
    draft.edges.erase(std::remove_if(draft.edges.begin(), draft.edges.end(), isHull), draft.edges.end());
    for (TinEdge& edge : draft.edges) edge.isRim = false;
  }
  Tin<2> tin = finishTin(nodes, std::move(draft), progress.part(0.9, 1));
  tin.axisScale = axisScale;
  return tin;
}

}  // namespace simplex_splines
