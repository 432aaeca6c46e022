#include "Contouring/LevelSet.h"

#include "Contouring/FaultEdges.h"
#include "Contouring/Isolation.h"
#include "Contouring/Marching.h"

namespace simplex_splines {
namespace {

template <int Dim>
struct EdgeRoot {
  Point<Dim> position;
  Affine<Dim> tangent;
};

/// Finds where the field equals the level on an edge, by Newton's method safeguarded with bisection. The end
/// with the lower value comes first in `ends` and `values`. If there is no root, the tangent's offset is NaN.
template <int Dim>
EdgeRoot<Dim> rootOnEdge(const Field<Dim>& field, const std::array<Point<Dim>, 2>& ends,
                         std::array<double, 2> values, double level) {
  const Point<Dim> edge = ends[1] - ends[0];
  if (edge.isZero(0)) return {ends[0], field.at(ends[0])};
  std::array<double, 2> bracket{0, 1};
  double t = (level - values[0]) / (values[1] - values[0]);
  EdgeRoot<Dim> root;
  for (int step = 0; step < 60; ++step) {
    root.position = ends[0] + t * edge;
    root.tangent = field.at(root.position);
    const double excess = root.tangent.offset - level;
    const double newton = t - excess / root.tangent.gradient.dot(edge);
    if (excess == 0 || std::abs(newton - t) * edge.norm() < 1e-15) break;
    bracket[excess < 0 ? 0 : 1] = t;
    if ((bracket[1] - bracket[0]) * edge.norm() < 1e-15) break;
    t = newton > bracket[0] && newton < bracket[1] && step < 12 ? newton : (bracket[0] + bracket[1]) / 2;
  }
  // An expression can also pass the level at a pole or a jump. The search then converges on a point that is
  // not a root.
  const bool isRoot =
      std::abs(root.tangent.offset - level) <= 1e-4 * (values[1] - values[0]) + 1e-14 * std::abs(level);
  if (!isRoot) root.tangent.offset = notANumber;
  return root;
}

}  // namespace

template <int Dim>
LevelSet<Dim> traceLevelSet(const Field<Dim>& field, const Domain<Dim>& domain, double level,
                            double tolerance, const Progress& progress) {
  Isolation<Dim> isolation = isolate(field, domain, level, tolerance, progress.part(0, 0.6));
  std::vector<std::array<Index, 2>> edgesAtFaults;
  if constexpr (Dim == 3) {
    if (field.faults() != nullptr) edgesAtFaults = dropCellsAtFaults(isolation, field, level);
  }
  const Crossings<Dim> crossings =
      march<Dim>(isolation.mesh.cells, isolation.values, level, isolation.rounding);
  const auto endsOf = [&](Index edge) { return isolation.mesh.pointsOf(crossings.edges[edge]); };
  const std::vector<EdgeRoot<Dim>> roots = field.queries().answers(
      countOf(crossings.edges), 256, progress.part(0.6, 0.7),
      [&](Index i) { return QuerySite<Dim>::along(endsOf(i)[0], endsOf(i)[1]); },
      [&](Index i) {
        const auto [low, high] = crossings.edges[i];
        return rootOnEdge(field, endsOf(i), {isolation.values[low], isolation.values[high]}, level);
      });

  LevelSet<Dim> set;
  set.isComplete = isolation.isComplete;
  // Cells with a vertex that is not a root are dropped, and the vertices that remain in use are renumbered.
  std::vector<Index> numbers(roots.size(), noIndex);
  std::vector<Index> nearFaults;
  for (Facet<Dim> cell : crossings.cells) {
    if (std::any_of(cell.begin(), cell.end(), [&](Index i) { return std::isnan(roots[i].tangent.offset); }))
      continue;
    for (Index& vertex : cell) {
      if (numbers[vertex] == noIndex) {
        numbers[vertex] = countOf(set.points);
        set.points.push_back(roots[vertex].position);
        set.gradients.push_back(roots[vertex].tangent.gradient);
        if (std::binary_search(edgesAtFaults.begin(), edgesAtFaults.end(), crossings.edges[vertex]))
          nearFaults.push_back(numbers[vertex]);
      }
      vertex = numbers[vertex];
    }
    set.cells.push_back(cell);
  }
  if constexpr (Dim == 3) {
    // The way is long where the isosurface meets the fault at a small angle. This covers 6 degrees.
    constexpr double reachInCells = 10;
    if (!nearFaults.empty())
      drawToFaults(set, nearFaults, field, level, reachInCells * sizeAtFaults(tolerance));
  }
  refineLevelSet(set, field, level, tolerance, progress.part(0.7, 1));
  return set;
}

template LevelSet<2> traceLevelSet(const Field<2>&, const Domain<2>&, double, double, const Progress&);
template LevelSet<3> traceLevelSet(const Field<3>&, const Domain<3>&, double, double, const Progress&);

}  // namespace simplex_splines
