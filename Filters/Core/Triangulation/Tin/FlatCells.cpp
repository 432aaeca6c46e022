#include "Triangulation/Tin/FlatCells.h"

#include <numeric>
#include <set>

#include "Triangulation/CgalInsertion.h"
#include "Triangulation/Tin/DivisibleMesh.h"

namespace simplex_splines {
namespace {

/// A merge can flatten a neighbouring cell, so it is repeated. Set by judgement: few vertices lie so close
/// together.
constexpr int mostMergingRounds = 20;

Corners<3> userCornersOf(const Cell<3>& cell, const TinNodes<3>& nodes) {
  return {nodes.positions[cell[0]], nodes.positions[cell[1]], nodes.positions[cell[2]],
          nodes.positions[cell[3]]};
}

/// The volume must be positive exactly, and also as other programs will compute it.
bool isFlatCell(const Corners<3>& corners) {
  const auto& [a, b, c, d] = corners;
  return !(determinant<3>(corners) > 0) ||
         CGAL::orientation(toCgal(a), toCgal(b), toCgal(c), toCgal(d)) != CGAL::POSITIVE;
}

/// Replaces each vertex by the one that it is merged with, and drops the cells or faces that then repeat one.
template <size_t Count>
void followMerges(const std::vector<Index>& merged, std::vector<std::array<Index, Count>>& simplices) {
  for (auto& simplex : simplices) {
    for (Index& vertex : simplex) {
      while (merged[vertex] != vertex) vertex = merged[vertex];
    }
  }
  const auto hasCollapsed = [](const std::array<Index, Count>& simplex) {
    const std::array<Index, Count> ordered = sorted(simplex);
    return std::adjacent_find(ordered.begin(), ordered.end()) != ordered.end();
  };
  simplices.erase(std::remove_if(simplices.begin(), simplices.end(), hasCollapsed), simplices.end());
}

}  // namespace

void mergeAtFlatCells(const TinNodes<3>& nodes, double reach, TinDraft<3>& draft) {
  std::vector<Index> merged(nodes.count());
  std::iota(merged.begin(), merged.end(), 0);
  const auto lengthOf = [&](const Facet<2>& edge) {
    return (nodes.points[edge[0]] - nodes.points[edge[1]]).norm();
  };
  for (int round = 0; round < mostMergingRounds; ++round) {
    bool hasMerged = false;
    for (const Cell<3>& cell : draft.cells) {
      if (!isFlatCell(userCornersOf(cell, nodes))) continue;
      const auto edges = partsOfCell<2>(cell);
      const Facet<2> shortest =
          *std::min_element(edges.begin(), edges.end(),
                            [&](const Facet<2>& a, const Facet<2>& b) { return lengthOf(a) < lengthOf(b); });
      if (lengthOf(shortest) > reach || shortest[1] < nodes.siteCount()) continue;
      merged[shortest[1]] = shortest[0];
      hasMerged = true;
    }
    if (!hasMerged) return;
    followMerges(merged, draft.cells);
    followMerges(merged, draft.faces);
    std::set<Facet<3>> listed;
    const auto isRepeated = [&](const Facet<3>& face) { return !listed.insert(sorted(face)).second; };
    draft.faces.erase(std::remove_if(draft.faces.begin(), draft.faces.end(), isRepeated), draft.faces.end());
  }
}

std::optional<Point<3>> placeOfFlatCell(const TinNodes<3>& nodes, const TinDraft<3>& draft) {
  for (const Cell<3>& cell : draft.cells) {
    if (const Corners<3> corners = userCornersOf(cell, nodes); isFlatCell(corners)) return centroid(corners);
  }
  return std::nullopt;
}

}  // namespace simplex_splines
