#include "Contouring/Marching.h"

#include <map>
#include <set>

#include "Contouring/EdgeNumbers.h"
#include "Support/DisjointSets.h"

namespace simplex_splines {
namespace {

/// Appends the crossed edges of one cell, Dim for each cell of the level set.
template <int Dim>
void crossCell(Cell<Dim> ids, const std::vector<double>& values, double threshold,
               std::vector<VertexPair>& crossed) {
  // Move the lower vertices to the front; each swap turns the cell inside out.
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

/// Moves the crossings onto the mesh vertices that lie on the level, and mends what that collapses.
template <int Dim>
class Collapse {
 public:
  Collapse(Crossings<Dim> loose, const Flags& isOnLevel)
      : loose_(std::move(loose)), isOnLevel_(isOnLevel), sheets_(countOf(loose_.edges)) {
    std::map<Index, Index> firstAt;
    for (Index i = 0; i < countOf(loose_.edges); ++i) {
      welded_.push_back(isOnLevel_[i] ? firstAt.emplace(loose_.edges[i][1], i).first->second : i);
    }
    dropCollapsedCells();
  }

  /// Gives each fan of cells around a moved vertex its own copy of that vertex.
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
          mended.edges.push_back({loose_.edges[vertex][isOnLevel_[vertex] ? 1 : 0], loose_.edges[vertex][1]});
        }
        ids[k] = number;
      }
    }
    return mended;
  }

 private:
  /// Also cancels the two sides of a ridge that only touches the level.
  void dropCollapsedCells() {
    std::map<Facet<Dim>, Facet<Dim>> onLevel;
    for (const Facet<Dim>& cell : loose_.cells) {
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

  /// Pairs cells at their ends (2D) or edges (3D): first those of one sheet, then whichever are left.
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

  [[nodiscard]] DisjointSets joinFans() const {
    DisjointSets fans(countOf(partners_));
    for (Index corner = 0; corner < countOf(partners_); ++corner) {
      if (partners_[corner] != noIndex)
        fans.join(corner, Dim == 2 ? partners_[corner] : following(partners_[corner]));
    }
    return fans;
  }

  /// Four triangles can meet in an edge with one fan at either end. Pairing them the other way parts both
  /// fans.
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

  static Index following(Index corner) { return corner - corner % Dim + (corner + 1) % Dim; }

  Crossings<Dim> loose_;
  const Flags& isOnLevel_;
  DisjointSets sheets_;  ///< crossings at one mesh vertex that were joined before they moved
  std::vector<Index> welded_;
  std::vector<Index> partners_;  ///< for each corner of a cell, or in 3D for the edge that starts there
  std::vector<Facet<Dim>> cells_;
};

}  // namespace

template <int Dim>
Crossings<Dim> march(const std::vector<Cell<Dim>>& cells, const std::vector<double>& values, double level,
                     double rounding) {
  constexpr Index grain = 8192;
  std::vector<std::vector<VertexPair>> ranges(cells.size() / grain + 1);
  parallelRanges(countOf(cells), grain, [&](Index begin, Index end) {
    for (Index cell = begin; cell < end; ++cell)
      crossCell<Dim>(cells[cell], values, level - rounding, ranges[begin / grain]);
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
