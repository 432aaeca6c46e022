#include "Triangulation/Tin/TinMeshing.h"

#include <CGAL/Convex_hull_traits_adapter_2.h>
#include <CGAL/convex_hull_2.h>

#include "Triangulation/Tin/CgalTin.h"

namespace simplex_splines {

std::vector<Index> hullOf(const TinNodes<2>& nodes, const std::vector<Index>& chosen) {
  using Numbered = std::pair<Kernel::Point_2, Index>;
  std::vector<Numbered> points;
  points.reserve(chosen.size());
  for (const Index node : chosen) points.emplace_back(toCgal(nodes.points[node]), node);
  std::vector<Numbered> corners;
  CGAL::convex_hull_2(
      points.begin(), points.end(), std::back_inserter(corners),
      CGAL::Convex_hull_traits_adapter_2<Kernel, CGAL::First_of_pair_property_map<Numbered>>());
  std::vector<Index> hull(corners.size());
  std::transform(corners.begin(), corners.end(), hull.begin(), [](const Numbered& p) { return p.second; });
  return hull;
}

std::vector<Cell<2>> triangulateHull(const TinNodes<2>& nodes, const std::vector<Index>& chosen,
                                     const std::vector<TinEdge>& edges, const Progress& progress) {
  TinDraft<2> draft;
  CgalTin(nodes, chosen, edges, progress).writeTo(draft);
  return std::move(draft.cells);
}

TinDraft<2> triangulateWithinRims(const TinNodes<2>& nodes, const std::vector<Index>& chosen,
                                  const std::vector<TinEdge>& edges, const Progress& progress) {
  CgalTin tin(nodes, chosen, edges, progress);
  tin.markDomain();
  TinDraft<2> draft;
  tin.writeTo(draft);
  return draft;
}

}  // namespace simplex_splines
