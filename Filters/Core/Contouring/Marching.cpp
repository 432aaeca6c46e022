#include "Contouring/Marching.h"

#include <map>
#include <set>

#include "Contouring/EdgeNumbers.h"
#include "Support/DisjointSets.h"

namespace simplex_splines {
namespace {

/// Appends the edges of one mesh cell that the level set crosses, in groups of Dim that each form a segment
/// or a triangle.
template <int Dim>
void crossCell(Cell<Dim> ids, const std::vector<double>& values, double threshold,
               std::vector<VertexPair>& crossed) {
  // Move the vertices below the threshold to the front. Each swap reverses the cell's orientation.
  int lowCount = 0;
  bool isFlipped = false;
  for (int k = 0; k <= Dim; ++k) {
    if (!std::isfinite(values[ids[k]])) return;
    if (values[ids[k]] >= threshold) continue;
    isFlipped = isFlipped != (k != lowCount);
    std::swap(ids[k], ids[lowCount++]);
  }
  const auto add = [&](std::array<std::array<int, 2>, Dim> edges) {
    if (isFlipped) std::swap(edges[0], edges[1]);
    for (const auto& [low, high] : edges) crossed.push_back({ids[low], ids[high]});
  };
  if constexpr (Dim == 2) {
    if (lowCount == 1) add({{{0, 2}, {0, 1}}});
    if (lowCount == 2) add({{{0, 2}, {1, 2}}});
  } else {
    if (lowCount == 1) add({{{0, 1}, {0, 2}, {0, 3}}});
    if (lowCount == 3) add({{{0, 3}, {1, 3}, {2, 3}}});
    if (lowCount == 2) {
      add({{{0, 2}, {0, 3}, {1, 3}}});
      add({{{0, 2}, {1, 3}, {1, 2}}});
    }
  }
}

/// Where a mesh vertex lies on the level, the crossings on all edges that end there coincide, which leaves
/// cells of zero size. This class merges those crossings and drops such cells. Merging can also join sheets
/// that only touch, so it then separates those again to keep the result manifold.
///
/// A "corner" is vertex k of a cell of the level set, and has the number Dim * cell + k. A "fan" is a group
/// of cells around a vertex that are connected through their neighbours.
template <int Dim>
class Collapse {
 public:
  /// `isOnLevel` says, for each crossing, whether the upper end of its edge lies on the level.
  Collapse(Crossings<Dim> loose, const Flags& isOnLevel)
      : unmerged_(std::move(loose)), isOnLevel_(isOnLevel), sheets_(countOf(unmerged_.edges)) {
    std::map<Index, Index> firstAt;
    for (Index i = 0; i < countOf(unmerged_.edges); ++i) {
      welded_.push_back(isOnLevel_[i] ? firstAt.emplace(unmerged_.edges[i][1], i).first->second : i);
    }
    dropCollapsedCells();
  }

  /// Returns the repaired level set, in which each fan around a merged vertex has its own copy of that
  /// vertex.
  Crossings<Dim> result() {
    pairNeighbours();
    DisjointSets fans = joinFans();
    while (Dim == 3 && swapDoubledEdges(fans)) fans = joinFans();
    Crossings<Dim> mended;
    std::vector<Index> numbers(welded_.size() + Dim * cells_.size(), noIndex);
    for (Index cell = 0; cell < countOf(cells_); ++cell) {
      Facet<Dim>& ids = mended.cells.emplace_back();
      for (int k = 0; k < Dim; ++k) {
        const Index vertex = cells_[cell][k];
        Index& number = numbers[isOnLevel_[vertex] ? countOf(welded_) + fans.find(Dim * cell + k) : vertex];
        if (number == noIndex) {
          number = countOf(mended.edges);
          mended.edges.push_back(
              {unmerged_.edges[vertex][isOnLevel_[vertex] ? 1 : 0], unmerged_.edges[vertex][1]});
        }
        ids[k] = number;
      }
    }
    return mended;
  }

 private:
  /// Drops the cells in which two vertices have merged. A ridge that only touches the level gives two
  /// coincident cells, one from each side, and both of those are dropped too.
  void dropCollapsedCells() {
    std::map<Facet<Dim>, Facet<Dim>> onLevel;
    for (const Facet<Dim>& cell : unmerged_.cells) {
      Facet<Dim> ids;
      bool isCollapsed = false;
      for (int k = 0; k < Dim; ++k) {
        ids[k] = welded_[cell[k]];
        if (ids[k] != welded_[cell[(k + 1) % Dim]]) continue;
        sheets_.join(cell[k], cell[(k + 1) % Dim]);
        isCollapsed = true;
      }
      if (isCollapsed) continue;
      if (!std::all_of(cell.begin(), cell.end(), [&](Index vertex) { return isOnLevel_[vertex]; })) {
        cells_.push_back(cell);
      } else if (const auto [place, isNew] = onLevel.emplace(sorted(ids), cell); !isNew) {
        onLevel.erase(place);
      }
    }
    for (const auto& [key, cell] : onLevel) cells_.push_back(cell);
  }

  /// Finds each cell's neighbour across its ends (2D) or edges (3D) at merged vertices. More than two cells
  /// can meet there, so cells that belonged to one sheet before the merge are paired first, and then the
  /// rest.
  void pairNeighbours() {
    partners_.assign(Dim * cells_.size(), noIndex);
    for (const bool bySheet : {true, false}) {
      std::multimap<VertexPair, Index> waiting;
      for (Index corner = 0; corner < countOf(partners_); ++corner) {
        const Index from = cells_[corner / Dim][corner % Dim];
        const Index to = cells_[corner / Dim][following(corner) % Dim];
        if (partners_[corner] != noIndex || !(isOnLevel_[from] || (Dim == 3 && isOnLevel_[to]))) continue;
        const auto name = [&](Index vertex) { return bySheet ? sheets_.find(vertex) : welded_[vertex]; };
        const VertexPair own{name(from), Dim == 2 ? corner % 2 : name(to)};
        const auto partner =
            waiting.find(Dim == 2 ? VertexPair{own[0], 1 - own[1]} : VertexPair{own[1], own[0]});
        if (partner == waiting.end()) {
          waiting.emplace(own, corner);
          continue;
        }
        link(corner, partner->second);
        waiting.erase(partner);
      }
    }
  }

  void link(Index a, Index b) {
    partners_[a] = b;
    partners_[b] = a;
  }

  /// Groups the corners into fans, according to the current pairing.
  [[nodiscard]] DisjointSets joinFans() const {
    DisjointSets fans(countOf(partners_));
    for (Index corner = 0; corner < countOf(partners_); ++corner) {
      if (partners_[corner] != noIndex)
        fans.join(corner, Dim == 2 ? partners_[corner] : following(partners_[corner]));
    }
    return fans;
  }

  /// If four triangles meet in an edge and form a single fan at each end of it, copying vertices would leave
  /// the edge non-manifold. Pairing the four the other way splits both fans. Returns whether any pairing
  /// changed.
  bool swapDoubledEdges(DisjointSets& fans) {
    std::map<VertexPair, Index> seen;
    std::set<Index> changed;
    for (Index corner = 0; corner < countOf(partners_); ++corner) {
      if (partners_[corner] == noIndex) continue;
      const VertexPair edge{fans.find(corner), fans.find(following(corner))};
      const auto [other, isNew] = seen.emplace(edge, corner);
      if (isNew || changed.count(edge[0]) + changed.count(edge[1]) > 0) continue;
      const Index partner = partners_[corner];
      link(corner, partners_[other->second]);
      link(other->second, partner);
      changed.insert(edge.begin(), edge.end());
    }
    return !changed.empty();
  }

  /// The next corner of the same cell.
  static Index following(Index corner) { return corner - corner % Dim + (corner + 1) % Dim; }

  /// The level set before any crossings are merged.
  Crossings<Dim> unmerged_;
  const Flags& isOnLevel_;
  /// Groups the crossings at one mesh vertex that were connected by cells before the merge.
  DisjointSets sheets_;
  /// For each crossing, the one into which it is merged, which may be itself.
  std::vector<Index> welded_;
  /// For each corner, the neighbour's corner that is paired with it. In 3D a corner stands for the edge that
  /// starts there.
  std::vector<Index> partners_;
  std::vector<Facet<Dim>> cells_;
};

}  // namespace

template <int Dim>
Crossings<Dim> march(const std::vector<Cell<Dim>>& cells, const std::vector<double>& values, double level,
                     double rounding) {
  constexpr Index grainSize = 8192;
  std::vector<std::vector<VertexPair>> ranges(cells.size() / grainSize + 1);
  parallelRanges(countOf(cells), grainSize, [&](Index begin, Index end) {
    for (Index cell = begin; cell < end; ++cell)
      crossCell<Dim>(cells[cell], values, level - rounding, ranges[begin / grainSize]);
  });
  std::vector<VertexPair> crossed;
  for (const auto& range : ranges) crossed.insert(crossed.end(), range.begin(), range.end());

  EdgeNumbers numbers(crossed, countOf(values));
  Crossings<Dim> loose{std::move(numbers.distinct), std::vector<Facet<Dim>>(crossed.size() / Dim)};
  for (size_t i = 0; i < crossed.size(); ++i) loose.cells[i / Dim][i % Dim] = numbers.numberOf[i];
  Flags isOnLevel;
  for (const auto& [low, high] : loose.edges)
    isOnLevel.push_back(static_cast<char>(values[high] <= level + rounding));
  if (positionOf(isOnLevel, 1) == countOf(isOnLevel)) return loose;
  return Collapse<Dim>(std::move(loose), isOnLevel).result();
}

template Crossings<2> march<2>(const std::vector<Cell<2>>&, const std::vector<double>&, double, double);
template Crossings<3> march<3>(const std::vector<Cell<3>>&, const std::vector<double>&, double, double);

}  // namespace simplex_splines
