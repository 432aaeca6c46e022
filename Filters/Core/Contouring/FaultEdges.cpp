#include "Contouring/FaultEdges.h"

#include "Support/DisjointSets.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

/// Each step goes this share of the way to the fault, so that the return to the level stays on this side. So
/// many steps leave a hundred-thousandth of the way, which is still clear of rounding.
constexpr double shareOfWayToFault = 0.9;
constexpr int stepsToFault = 5;
/// Newton's method reaches rounding in so many steps from that close.
constexpr int stepsToLevel = 4;

/// A triangle whose normal has a smaller cosine with the gradient no longer lies in the isosurface.
constexpr double leastCosineOfSoundTriangle = 0.5;

/// Mending one fold seldom makes another.
constexpr int mostMendingRounds = 8;

/// A tooth that has collapsed onto the fault is narrower than this share of the way that a vertex may move.
/// Set by judgement: that is a tenth of a cell.
constexpr double widthOfCollapsedTooth = 0.01;

using PointOnLevel = std::pair<Point<3>, Point<3>>;  ///< a position, and the gradient there

/// Gives nothing if the way leaves the domain or crosses a fault.
std::optional<PointOnLevel> onLevelNear(Point<3> u, const Point<3>& from, const Field<3>& field,
                                        double level) {
  for (int step = 0;; ++step) {
    const Affine<3> tangent = field.at(u);
    if (!std::isfinite(tangent.offset) || field.faults()->facets().firstCrossing({from, u}) <= 1)
      return std::nullopt;
    const Point<3> move = tangent.gradient * ((level - tangent.offset) / tangent.gradient.squaredNorm());
    constexpr double rounding = 1e-13;
    if (move.norm() < rounding) return PointOnLevel{u, tangent.gradient};
    if (step == stepsToLevel || !move.allFinite()) return std::nullopt;
    u += move;
  }
}

PointOnLevel drawnToFault(PointOnLevel point, const Field<3>& field, double level, double reach) {
  double share = shareOfWayToFault;
  for (int step = 0; step < stepsToFault;) {
    const Point<3> from = point.first;
    const Point<3> normal = point.second.normalized();
    const Point<3> straight = field.faults()->nearestPoint(from) - from;
    const Point<3> along = straight - straight.dot(normal) * normal;
    Point<3> way = along * (straight.squaredNorm() / along.squaredNorm());
    if (!(way.norm() < reach)) break;
    way *= std::min(1.0, field.faults()->facets().firstCrossing({from, from + way}));
    if (const auto nearer = onLevelNear(from + share * way, from, field, level)) {
      point = *nearer;
      ++step;
    } else if (share == shareOfWayToFault) {
      share /= 2;
    } else {
      break;
    }
  }
  return point;
}

/// Moving the edge onto the fault flattens some triangles and folds others over. They are dropped, and where
/// that would leave a hole, two of their vertices are merged. Returns whether it found any.
bool mendFolds(LevelSet<3>& set, const Flags& isMoved) {
  DisjointSets merged(countOf(set.points));
  Flags isDropped(set.cells.size());
  for (size_t i = 0; i < set.cells.size(); ++i) {
    Facet<3> cell = set.cells[i];
    const Point<3> normal = facetNormal<3>({set.points[cell[0]], set.points[cell[1]], set.points[cell[2]]});
    if (normal.normalized().dot(set.gradients[cell[0]].normalized()) > leastCosineOfSoundTriangle) continue;
    const auto moved =
        std::partition(cell.begin(), cell.end(), [&](Index vertex) { return isMoved[vertex]; }) -
        cell.begin();
    isDropped[i] = static_cast<char>(moved > 0);
    if (moved == 0 || moved == 3) continue;
    const auto distanceTo = [&](Index vertex) { return (set.points[vertex] - set.points[cell[0]]).norm(); };
    merged.join(cell[0], moved == 2 || distanceTo(cell[1]) < distanceTo(cell[2]) ? cell[1] : cell[2]);
  }
  // Merged vertices become one of them that lies on the fault.
  std::vector<Index> survivors(set.points.size());
  std::iota(survivors.begin(), survivors.end(), 0);
  for (Index vertex = 0; vertex < countOf(survivors); ++vertex) {
    if (isMoved[vertex]) survivors[merged.find(vertex)] = vertex;
  }
  for (size_t i = 0; i < set.cells.size(); ++i) {
    Facet<3>& cell = set.cells[i];
    for (Index& vertex : cell) vertex = survivors[merged.find(vertex)];
    if (cell[0] == cell[1] || cell[1] == cell[2] || cell[2] == cell[0]) isDropped[i] = 1;
  }
  keepRows(rowsNotFlagged(isDropped), set.cells);
  return set.cells.size() < isDropped.size();
}

/// Drops the pieces at faults that have less than this area. They are teeth of the ragged edge that have come
/// loose, and would count as components.
void dropLooseTeeth(LevelSet<3>& set, const Flags& isMoved, double leastArea) {
  DisjointSets pieces(countOf(set.points));
  for (const auto& [a, b, c] : set.cells) {
    pieces.join(a, b);
    pieces.join(a, c);
  }
  std::vector<double> areas(set.points.size());
  Flags isAtFault(set.points.size());
  for (const auto& [a, b, c] : set.cells) {
    areas[pieces.find(a)] += facetNormal<3>({set.points[a], set.points[b], set.points[c]}).norm() / 2;
    if (isMoved[a] || isMoved[b] || isMoved[c]) isAtFault[pieces.find(a)] = 1;
  }
  const auto isLoose = [&](const Facet<3>& cell) {
    const Index piece = pieces.find(cell[0]);
    return isAtFault[piece] && areas[piece] < leastArea;
  };
  set.cells.erase(std::remove_if(set.cells.begin(), set.cells.end(), isLoose), set.cells.end());
}

}  // namespace

std::vector<std::array<Index, 2>> dropCellsAtFaults(Isolation<3>& isolation, const Field<3>& field,
                                                    double level) {
  Mesh<3>& mesh = isolation.mesh;
  const auto isBelow = [&](Index vertex) { return isolation.values[vertex] < level - isolation.rounding; };
  Flags isDropped(mesh.cells.size());
  parallelEach(mesh.cellCount(), [&](Index cell) {
    const Cell<3>& ids = mesh.cells[cell];
    isDropped[cell] = static_cast<char>(std::any_of(ids.begin(), ids.end(), isBelow) &&
                                        !std::all_of(ids.begin(), ids.end(), isBelow) &&
                                        field.mayJumpIn(mesh.corners(cell)));
  });
  std::vector<std::array<Index, 2>> edges;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    if (!isDropped[cell]) continue;
    for (const Index low : mesh.cells[cell]) {
      for (const Index high : mesh.cells[cell]) {
        if (isBelow(low) && !isBelow(high)) edges.insert(edges.end(), {{low, high}, {high, high}});
      }
    }
  }
  std::sort(edges.begin(), edges.end());
  keepRows(rowsNotFlagged(isDropped), mesh.cells);
  return edges;
}

void drawToFaults(LevelSet<3>& set, const std::vector<Index>& vertices, const Field<3>& field, double level,
                  double reach) {
  Flags isMoved(set.points.size());
  parallelEach(countOf(vertices), [&](Index i) {
    const Index vertex = vertices[i];
    std::tie(set.points[vertex], set.gradients[vertex]) =
        drawnToFault({set.points[vertex], set.gradients[vertex]}, field, level, reach);
    isMoved[vertex] = 1;
  });

  for (int round = 0; round < mostMendingRounds && mendFolds(set, isMoved); ++round) continue;
  dropLooseTeeth(set, isMoved, std::pow(widthOfCollapsedTooth * reach, 2));

  std::vector<Facet<3>> kept = std::move(set.cells);
  Renumbering numbers(set.points.size());
  for (Facet<3>& cell : kept) {
    for (Index& vertex : cell) vertex = numbers(vertex);
  }
  LevelSet<3> rest{{}, {}, std::move(kept), set.isComplete};
  for (const Index vertex : numbers.sources()) {
    rest.points.push_back(set.points[vertex]);
    rest.gradients.push_back(set.gradients[vertex]);
  }
  set = std::move(rest);
}

}  // namespace simplex_splines
