#include "Meshing/Cover.h"

#include "Geometry/Lattice.h"
#include "Geometry/OutwardCone.h"
#include "Meshing/BreakLayout.h"

namespace simplex_splines {
namespace {

/// Bricks may shrink to this share of their side to fit the bounds. If they were flatter, bisection would no
/// longer keep their shapes. Set by judgement.
constexpr double leastBrickSide = 0.95;
/// The least `OutwardCone::opening` in which the knots of a boundary vertex can be placed well. Set by
/// judgement.
constexpr double leastConeOpening = 0.1;
/// A gap is no barrier at the resolution of the mesh if the way round it is shorter than this many cells. Set
/// by judgement.
constexpr double shortestDetour = 3;
/// Lengths are compared with these margins, so that rounding does not decide between the equal edges of a
/// lattice.
constexpr double brickCountMargin = 1e-9;
constexpr double justWithinReach = 0.999;
constexpr double nearlyFullReach = 0.99;

template <int Dim>
Point<Dim> brickCounts(const Box<Dim>& bounds, double cellSize) {
  return (bounds.sizes().array() / cellSize - brickCountMargin).ceil().max(1);
}

template <int Dim>
Mesh<Dim> boxAround(const Box<Dim>& bounds, double cellSize) {
  const Point<Dim> counts = brickCounts(bounds, cellSize);
  const Point<Dim> overhang = (leastBrickSide * cellSize * counts - bounds.sizes()).cwiseMax(0) / 2;
  std::array<int, Dim> bricks{};
  for (int axis = 0; axis < Dim; ++axis) bricks[axis] = static_cast<int>(counts[axis]);
  return boxMesh<Dim>({bounds.min() - overhang, bounds.max() + overhang}, bricks);
}

/// Whether a vertex is inside the kept cells, or has a wide enough cone outside them for its knots.
template <int Dim>
bool hasRoomForKnots(const Mesh<Dim>& mesh, const Adjacency<Dim>& adjacency, const Flags& kept,
                     Index vertex) {
  Points<Dim> normals;
  for (const Index cell : adjacency.stars[vertex]) {
    for (int side = 0; kept[cell] && side <= Dim; ++side) {
      const Index neighbour = adjacency.neighbours[cell][side];
      if (mesh.cells[cell][side] == vertex || (neighbour != noIndex && kept[neighbour])) continue;
      normals.push_back(
          -barycentricForms<Dim>(mesh.corners(cell), mesh.vertices[vertex])[side].gradient.normalized());
    }
  }
  return normals.empty() || outwardCone(normals).opening > leastConeOpening;
}

/// The cells that overlap the domain, and the whole star of each of their vertices that has no room for
/// knots. Other vertices need none: their knots only act on cells outside the domain.
template <int Dim>
Flags neededCells(const Domain<Dim>& domain, const Mesh<Dim>& box) {
  Flags overlaps(box.cells.size());
  parallelEach(box.cellCount(),
               [&](Index cell) { overlaps[cell] = static_cast<char>(domain.overlaps(box.corners(cell))); });
  const Adjacency<Dim> adjacency(box);
  std::vector<Index> rim;
  for (Index vertex = 0; vertex < box.vertexCount(); ++vertex) {
    const Span<Index> star = adjacency.stars[vertex];
    const auto inside = std::count_if(star.begin(), star.end(), [&](Index cell) { return overlaps[cell]; });
    if (inside > 0 && inside < star.size()) rim.push_back(vertex);
  }
  Flags kept = overlaps;
  Flags completed(box.vertices.size());
  for (bool changed = true; changed;) {
    changed = false;
    for (const Index vertex : rim) {
      if (completed[vertex] || hasRoomForKnots(box, adjacency, kept, vertex)) continue;
      for (const Index cell : adjacency.stars[vertex]) kept[cell] = 1;
      completed[vertex] = 1;
      changed = true;
    }
  }
  return kept;
}

}  // namespace

template <int Dim>
Cover<Dim>::Cover(const Domain<Dim>& domain, double cellSize)
    : Cover(domain, boxAround(boundsOf(domain.mesh().vertices), cellSize), nullptr) {}

template <int Dim>
Cover<Dim>::Cover(const Domain<Dim>& domain, Mesh<Dim> box, const std::vector<Segment>* faults)
    : domain_(&domain),
      faults_(faults),
      box_(std::move(box)),
      cover_(selectCells(box_, neededCells(domain, box_))) {
  if constexpr (Dim == 2) {
    if (faults != nullptr)
      cover_.mesh = slit(mesh(), edgesAlong(mesh(), SegmentSet(*faults), onBreak(domain)));
  }
}

template <int Dim>
double Cover<Dim>::boxCellCount(const Domain<Dim>& domain, double cellSize) {
  return factorial(Dim) * brickCounts(boundsOf(domain.mesh().vertices), cellSize).prod();
}

template <int Dim>
Cover<Dim> Cover<Dim>::refined(std::vector<Halving> halvings) const {
  for (Halving& halving : halvings) halving.cell = cover_.sourceCell[halving.cell];
  Mesh<Dim> finer = box_;
  Bisector<Dim>(finer).bisectEach(halvings);
  return {*domain_, std::move(finer), faults_};
}

template <int Dim>
std::vector<Halving> Cover<Dim>::cellsLongerThan(double length) const {
  std::vector<Halving> cells;
  for (Index cell = 0; cell < mesh().cellCount(); ++cell) {
    if (longestEdge(mesh().corners(cell)) > length) cells.push_back({cell});
  }
  return cells;
}

template <int Dim>
std::vector<Halving> Cover<Dim>::bridgingCells() const {
  // A vertex's basis functions reach about as far as its longest edge.
  std::vector<double> reach(mesh().vertices.size());
  for (const Cell<Dim>& cell : mesh().cells) {
    for (const Index a : cell) {
      for (const Index b : cell)
        reach[a] = std::max(reach[a], (mesh().vertices[a] - mesh().vertices[b]).norm());
    }
  }
  Flags bridges(reach.size());
  const auto test = [&](Index vertex) {
    bridges[vertex] = static_cast<char>(
        domain_->hasBarrier(mesh().vertices[vertex], justWithinReach * reach[vertex], shortestDetour));
  };
  constexpr Index grainSize = 16;
  parallelEach(mesh().vertexCount(), test, grainSize);
  if constexpr (Dim == 2) {
    // The two sides of a fault share its tip, which is right only inside the domain.
    std::vector<Segment> outerTips;
    for (const Point<2>& tip : faults_ == nullptr ? Points<2>() : tipsOf(*faults_)) {
      if (!domain_->contains(tip)) outerTips.push_back({tip, tip});
    }
    const SegmentSet tips(outerTips);
    for (Index vertex = 0; vertex < mesh().vertexCount(); ++vertex) {
      const Point<2>& p = mesh().vertices[vertex];
      if (tips.passesWithin(p, 0) && domain_->boundaryWithin(p, reach[vertex])) bridges[vertex] = 1;
    }
  }
  std::vector<Halving> cells;
  for (Index cell = 0; cell < mesh().cellCount(); ++cell) {
    // Halving the cells that set a vertex's reach is enough.
    const double size = longestEdge(mesh().corners(cell));
    const auto& ids = mesh().cells[cell];
    if (std::any_of(ids.begin(), ids.end(),
                    [&](Index v) { return bridges[v] && size > nearlyFullReach * reach[v]; })) {
      cells.push_back({cell});
    }
  }
  return cells;
}

template class Cover<2>;
template class Cover<3>;

}  // namespace simplex_splines
