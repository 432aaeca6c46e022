#include <optional>

#include "Contouring/EdgeNumbers.h"
#include "Contouring/LevelSet.h"

namespace simplex_splines {
namespace {

constexpr Index mostDrawnCells = 20'000'000;

template <int Dim>
class Refiner {
 public:
  Refiner(LevelSet<Dim>& set, const Field<Dim>& field, double level, double tolerance)
      // Only edges are tested, but the centre of a triangle can lie 4/3 as far from the surface as the
      // midpoints of its edges. So the edges are held to a little under 3/4 of the tolerance.
      : set_(set), field_(field), level_(level), allowed_(0.7 * tolerance) {}

  /// Whether an edge is split depends on that edge alone. So the cells on both sides of it always agree, and
  /// the result has no cracks.
  void run(const Progress& progress) {
    std::vector<Facet<Dim>> open = std::exchange(set_.cells, {});
    for (int round = 0; round < 30 && !open.empty(); ++round) {
      std::vector<VertexPair> sides;
      sides.reserve(open.size() * edgesPerCell);
      for (const Facet<Dim>& cell : open) {
        for (int k = 0; k < edgesPerCell; ++k) sides.push_back(sorted<2>({cell[k], cell[(k + 1) % Dim]}));
      }
      const EdgeNumbers edges(sides, countOf(set_.points));
      const std::vector<Index> middles = splitEdges(edges.distinct, progress.at(1 - std::pow(0.7, round)));
      std::vector<Facet<Dim>> finer;
      for (size_t i = 0; i < open.size(); ++i) {
        std::array<Index, edgesPerCell> own{};
        for (int k = 0; k < edgesPerCell; ++k) own[k] = middles[edges.numberOf[i * edgesPerCell + k]];
        split(open[i], own, *std::max_element(own.begin(), own.end()) == noIndex ? set_.cells : finer);
      }
      open = std::move(finer);
      if (countOf(set_.cells) + 4 * std::int64_t{countOf(open)} > mostDrawnCells) {
        set_.isComplete = false;
        break;
      }
    }
    set_.cells.insert(set_.cells.end(), open.begin(), open.end());
  }

 private:
  static constexpr int edgesPerCell = Dim == 2 ? 1 : 3;
  using Root = std::pair<Point<Dim>, Point<Dim>>;  ///< a position, and the gradient there

  /// Adds a vertex for each edge that needs splitting. Returns its index for each edge, or noIndex.
  std::vector<Index> splitEdges(const std::vector<VertexPair>& edges, const Progress& progress) {
    const std::vector<std::optional<Root>> roots = field_.queries().answers(
        countOf(edges), 256, progress,
        [&](Index i) { return QuerySite<Dim>::along(set_.points[edges[i][0]], set_.points[edges[i][1]]); },
        [&](Index i) { return rootToInsert(edges[i]); });
    std::vector<Index> middles(edges.size(), noIndex);
    for (size_t i = 0; i < edges.size(); ++i) {
      if (!roots[i]) continue;
      middles[i] = countOf(set_.points);
      set_.points.push_back(roots[i]->first);
      set_.gradients.push_back(roots[i]->second);
    }
    return middles;
  }

  /// If the edge strays too far from the level set, projects its midpoint onto the level set by Newton's
  /// method. Returns nothing if the edge is close enough, or if the iteration fails to converge near the
  /// edge.
  [[nodiscard]] std::optional<Root> rootToInsert(const VertexPair& edge) const {
    const Point<Dim> along = set_.points[edge[1]] - set_.points[edge[0]];
    const double length = along.norm();
    if (length <= 2 * allowed_) return std::nullopt;
    const Point<Dim> middle = set_.points[edge[0]] + along / 2;
    Affine<Dim> tangent = field_.at(middle);
    // The midpoint's distance from the level set would miss an S-bend, which crosses the edge there. The tilt
    // of the normals at the ends reveals it.
    double stray = std::abs(tangent.offset - level_) / tangent.gradient.norm();
    for (const Index end : edge)
      stray = std::max(stray, std::abs(set_.gradients[end].normalized().dot(along)) / 5);
    if (!(stray > allowed_)) return std::nullopt;

    Point<Dim> u = middle;
    for (int step = 0; step < 12; ++step) {
      const Point<Dim> move = tangent.gradient * ((level_ - tangent.offset) / tangent.gradient.squaredNorm());
      if (move.norm() <= 1e-14 || std::abs(level_ - tangent.offset) <= 1e-15 * std::abs(level_))
        return Root{u, tangent.gradient};
      u += move;
      if (!((u - middle).norm() <= 0.4 * length)) break;
      tangent = field_.at(u);
    }
    return std::nullopt;
  }

  /// Splits a cell at the new vertices on its edges. The longest edge goes first, which avoids thin
  /// triangles.
  void split(const Facet<Dim>& cell, const std::array<Index, edgesPerCell>& middles,
             std::vector<Facet<Dim>>& cells) const {
    int longest = noIndex;
    const auto lengthOf = [&](int k) {
      return (set_.points[cell[k]] - set_.points[cell[(k + 1) % Dim]]).squaredNorm();
    };
    for (int k = 0; k < edgesPerCell; ++k) {
      if (middles[k] != noIndex && (longest == noIndex || lengthOf(k) > lengthOf(longest))) longest = k;
    }
    if (longest == noIndex) {
      cells.push_back(cell);
    } else if constexpr (Dim == 2) {
      cells.push_back({cell[0], middles[0]});
      cells.push_back({middles[0], cell[1]});
    } else {
      const int next = (longest + 1) % 3;
      const int last = (longest + 2) % 3;
      split({cell[longest], middles[longest], cell[last]}, {noIndex, noIndex, middles[last]}, cells);
      split({middles[longest], cell[next], cell[last]}, {noIndex, middles[next], noIndex}, cells);
    }
  }

  LevelSet<Dim>& set_;
  const Field<Dim>& field_;
  double level_;
  double allowed_;
};

}  // namespace

template <int Dim>
void refineLevelSet(LevelSet<Dim>& set, const Field<Dim>& field, double level, double tolerance,
                    const Progress& progress) {
  Refiner<Dim>(set, field, level, tolerance).run(progress);
}

template void refineLevelSet(LevelSet<2>&, const Field<2>&, double, double, const Progress&);
template void refineLevelSet(LevelSet<3>&, const Field<3>&, double, double, const Progress&);

}  // namespace simplex_splines
