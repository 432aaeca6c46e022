#include "Meshing/BreakLayout.h"
#include <map>
#include "Geometry/ClippedFacet.h"
#include "Support/Error.h"
#include "Triangulation/BreakMesh.h"

namespace simplex_splines {
namespace {

/// Where lines coincide, the later kind wins.
enum LinkRank { Rim, Crease, Fault };

// These are shares of the longer side of the domain or its box, set by judgement.

/// The margin of the box, which keeps its own edges clear of the domain.
constexpr double boxMargin = 0.03;
/// A fault is extended if it ends within this distance of the domain. A tip farther off is harmless, and the
/// extensions of many would only cross each other.
constexpr double extendedWithin = 0.05;
/// How far ahead an extension looks for the domain. It runs half of the free way.
constexpr double extensionLookAhead = 0.2;

Box<2> boxForBreaks(const Domain<2>& domain) {
  const Box<2> bounds = boundsOf(domain.mesh().vertices);
  const double margin = boxMargin * bounds.sizes().maxCoeff();
  return {bounds.min().array() - margin, bounds.max().array() + margin};
}

/// Ends that come near the edge of the box are moved onto it.
std::vector<Segment> clippedTo(const Box<2>& box, const std::vector<Segment>& segments, double near) {
  std::vector<Segment> kept;
  for (const Segment& segment : segments) {
    ClippedFacet<2> part(segment.begin(), segment.end());
    for (int axis = 0; axis < 2; ++axis) {
      clip<2>(part, {Point<2>::Unit(axis), -box.min()[axis]});
      clip<2>(part, {-Point<2>::Unit(axis), box.max()[axis]});
    }
    for (Point<2>& p : part) {
      p = (p.array() < box.min().array() + near).select(box.min(), p);
      p = (p.array() > box.max().array() - near).select(box.max(), p);
    }
    if (part.size() == 2) kept.push_back({part[0], part[1]});
  }
  return kept;
}

/// The segments that end where no other fault does, each directed towards that end.
std::vector<Segment> looseEndsOf(const std::vector<Segment>& faults) {
  std::map<std::array<double, 2>, Points<2>> neighbours;
  for (const auto& [from, to] : faults) {
    neighbours[{from.x(), from.y()}].push_back(to);
    neighbours[{to.x(), to.y()}].push_back(from);
  }
  std::vector<Segment> ends;
  for (const auto& [end, others] : neighbours) {
    if (others.size() == 1) ends.push_back({others[0], Point<2>(end.data())});
  }
  return ends;
}

/// The extensions of the faults that end just outside the domain. They stop at the edge of the box, or half
/// way to where they would enter the domain again.
std::vector<Segment> continuationsOf(const std::vector<Segment>& faults, const Domain<2>& domain,
                                     const Box<2>& box) {
  const SegmentSet boundary(segmentsOf(domain.mesh(), domain.boundary()));
  std::vector<Segment> continuations;
  for (const auto& [inner, tip] : looseEndsOf(faults)) {
    const Point<2> direction = (tip - inner).normalized();
    const Point<2> beyond = tip + nearBreak(domain) * direction;
    if (domain.contains(beyond) || !domain.boundaryWithin(tip, extendedWithin * box.sizes().maxCoeff()))
      continue;
    const Point<2> reach = extensionLookAhead * box.sizes().maxCoeff() * direction;
    continuations.push_back(
        {tip, beyond + std::min(0.5, boundary.firstCrossing({beyond, beyond + reach}) / 2) * reach});
  }
  return clippedTo(box, continuations, nearBreak(domain));
}

LineNetwork networkIn(const Box<2>& box, const BreakLines& breaks) {
  const std::array<Point<2>, 4> corners{box.min(), box.corner(Box<2>::BottomRight), box.max(),
                                        box.corner(Box<2>::TopLeft)};
  LineNetwork network;
  network.add({{corners[0], corners[1]},
               {corners[1], corners[2]},
               {corners[2], corners[3]},
               {corners[3], corners[0]}},
              Rim);
  network.add(breaks.faults, Fault);
  network.add(breaks.creases, Crease);
  return network;
}

}  // namespace

Points<2> tipsOf(const std::vector<Segment>& faults) {
  Points<2> tips;
  for (const Segment& end : looseEndsOf(faults)) tips.push_back(end[1]);
  return tips;
}

BreakLines layOutBreaks(const BreakLines& given, const Domain<2>& domain, const Progress& progress) {
  const Box<2> box = boxForBreaks(domain);
  const double snapping = snappingDistance(domain);
  LineNetwork network = networkIn(box, {clippedTo(box, given.faults, nearBreak(domain)),
                                        clippedTo(box, given.creases, nearBreak(domain))});
  network.snap(snapping, progress);
  network.add(continuationsOf(network.segments(Fault, Fault), domain, box), Fault);
  network.snap(snapping, progress);
  return {network.segments(Fault, Fault), network.segments(Crease, Crease)};
}

Mesh<2> meshAlongBreaks(const BreakLines& breaks, const Domain<2>& domain, Index mostVertices,
                        const Progress& progress) {
  LineNetwork network = networkIn(boxForBreaks(domain), breaks);
  // A slit opens by doubling its inner vertices, so a fault of one segment needs a vertex in its middle.
  for (const Segment& end : looseEndsOf(breaks.faults)) network.points.push_back(centroid(end));
  network.snap(onBreak(domain), progress);
  return meshAlong(network, mostVertices, progress);
}

Mesh<2> openedAlong(const Mesh<2>& mesh, const BreakLines& breaks, const Domain<2>& domain) {
  const double near = nearBreak(domain);
  for (const auto& [lines, name] :
       {std::pair{&breaks.faults, "fault"}, std::pair{&breaks.creases, "crease"}}) {
    const SegmentSet set(*lines);
    for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
      const SimplexForms<2> sides = distanceForms<2>(mesh.corners(cell), Point<2>::Zero());
      const bool isCrossed = set.tree().anyNear(boundsOf(mesh.corners(cell)), [&](Index i) {
        ClippedFacet<2> part(set.facets()[i].begin(), set.facets()[i].end());
        for (const Affine<2>& side : sides) clip(part, side, near);
        return !part.empty();
      });
      if (isCrossed) {
        refuse("A ", name,
               " crosses a cell of the Domain input, which is the fixed mesh. Give the lines to "
               "ConstrainedTIN as Breaklines, or give a CellSize.");
      }
    }
  }
  return slit(mesh, edgesAlong(mesh, SegmentSet(breaks.faults), near));
}

}  // namespace simplex_splines
