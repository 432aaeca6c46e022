#include "Hierarchical/FoldGuard.h"

#include "Geometry/Breaks.h"

namespace simplex_splines {
namespace {

/// Lists the corners of each triangle whose determinant does not exceed its limit, the ends of each boundary
/// edge that meets another with which it shares no vertex, and the border of each hole that is turned inside
/// out. A vertex can be listed more than once.
std::vector<Index> verticesAtFolds(const Disk& disk, const Points<2>& parameters,
                                   const std::vector<double>& leastDeterminants) {
  std::vector<Index> found;
  for (size_t cell = 0; cell < disk.triangles.size(); ++cell) {
    const Cell<2>& triangle = disk.triangles[cell];
    if (!(determinant<2>(cornersAt(parameters, triangle)) > leastDeterminants[cell]))
      found.insert(found.end(), triangle.begin(), triangle.end());
  }
  const std::vector<Facet<2>> edges = edgesOf(disk.borders);
  const auto edge = [&](Index k) {
    return FacetCorners<2>{parameters[edges[k][0]], parameters[edges[k][1]]};
  };
  std::vector<Box<2>> boxes(edges.size());
  for (Index k = 0; k < countOf(edges); ++k) boxes[k] = boundsOf(edge(k));
  const BoxTree<2> tree(boxes);
  for (Index k = 0; k < countOf(edges); ++k) {
    const bool isCrossed = tree.anyNear(boxes[k], [&](Index other) {
      const bool isNeighbour =
          positionOf(edges[k], edges[other][0]) < 2 || positionOf(edges[k], edges[other][1]) < 2;
      return !isNeighbour && boxes[k].intersects(boxes[other]) && reaches(edge(k), edge(other)) &&
             reaches(edge(other), edge(k));
    });
    if (isCrossed) found.insert(found.end(), edges[k].begin(), edges[k].end());
  }
  const Border& rim = disk.borders[outlineAmong(disk.borders, parameters)];
  for (const Border& border : disk.borders) {
    if (&border != &rim && !(enclosedArea(border, parameters) < 0))
      found.insert(found.end(), border.begin(), border.end());
  }
  return found;
}

}  // namespace

bool isFolded(const Disk& disk, const Points<2>& parameters) {
  const auto isFinite = [](const Point<2>& p) { return p.allFinite(); };
  return !std::all_of(parameters.begin(), parameters.end(), isFinite) ||
         !verticesAtFolds(disk, parameters, std::vector<double>(disk.triangles.size())).empty();
}

FoldGuard::FoldGuard(const Disk& disk, const Points<2>& start, double leastShare) : disk_(disk) {
  for (const Cell<2>& triangle : disk.triangles)
    leastDeterminants_.push_back(leastShare * determinant<2>(cornersAt(start, triangle)));
}

Points<2> FoldGuard::moved(const Points<2>& from, Points<2> target) const {
  // An offending vertex has its move halved up to four times, and then cancelled. That can make its
  // neighbours offend, so the check repeats until nothing changes.
  std::vector<int> retreats(from.size());
  for (bool hasRetreated = true; hasRetreated;) {
    std::vector<Index> culprits = verticesAtFolds(disk_, target, leastDeterminants_);
    std::sort(culprits.begin(), culprits.end());
    culprits.erase(std::unique(culprits.begin(), culprits.end()), culprits.end());
    hasRetreated = false;
    for (const Index vertex : culprits) {
      hasRetreated = hasRetreated || target[vertex] != from[vertex];
      target[vertex] = ++retreats[vertex] > 4 ? from[vertex] : Point<2>((from[vertex] + target[vertex]) / 2);
    }
  }
  return target;
}

}  // namespace simplex_splines
