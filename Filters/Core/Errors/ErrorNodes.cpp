#include "Errors/ErrorNodes.h"

namespace simplex_splines {
namespace {

/// A lattice has a node for so many points, or for fewer to reach so many nodes. Set by judgement: a node
/// takes as long as a few points do in the fit.
constexpr double pointsPerErrorNode = 100;
constexpr double fewestErrorNodes = 8'000;
/// No more nodes than this many for each point, if the domain fills little of its box.
constexpr double mostErrorNodesPerPoint = 0.25;
/// A place stays this share of its way short of a barrier or the boundary.
constexpr double clearanceShare = 0.02;

template <int Dim>
Point<Dim> movedInto(const Domain<Dim>& domain, const Point<Dim>& place) {
  if (domain.contains(place)) return place;
  const Point<Dim> onBoundary = domain.nearestBoundaryPoint(place);
  const Point<Dim> within = onBoundary + clearanceShare * (onBoundary - place);
  return domain.contains(within) ? within : onBoundary;
}

}  // namespace

template <int Dim>
ErrorNodes<Dim> ErrorNodes<Dim>::ofSpace(const SplineModel<Dim>& model, const FacetSet<Dim>& barriers) {
  const SplineSpace<Dim>& space = model.space();
  const Mesh<Dim>& mesh = space.mesh();
  // Each coefficient gets one of its cells, and if possible one whose middle lies in the domain.
  std::vector<Index> cellOf(space.coefficientCount(), noIndex);
  Flags isInside(mesh.cells.size());
  Points<Dim> middles(mesh.cells.size());
  parallelEach(mesh.cellCount(), [&](Index cell) {
    middles[cell] = centroid(mesh.corners(cell));
    if (space.cuts()) middles[cell] = space.cuts()->placeIn(cell, middles[cell]);
    isInside[cell] = static_cast<char>(model.domain().contains(middles[cell]));
  });
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    for (const Index id : space.coefficientsOf(cell)) {
      if (cellOf[id] == noIndex || !isInside[cellOf[id]]) cellOf[id] = cell;
    }
    for (const auto& loose : space.looseCoefficientsOn(cell)) cellOf[loose.number] = cell;
  }
  ErrorNodes nodes{std::nullopt, space.abscissae(), std::vector<double>(cellOf.size())};
  parallelEach(countOf(cellOf), [&](Index id) {
    Point<Dim>& place = nodes.places[id];
    const Index cell = cellOf[id];
    nodes.spacings[id] = std::pow(factorial(Dim) * mesh.volume(cell), 1.0 / Dim) / space.degree();
    const Point<Dim>& middle = middles[cell];
    const double free = isInside[cell] || space.cuts()
                            ? barriers.firstCrossing({middle, place + clearanceShare * (place - middle)})
                            : infinity;
    if (free <= 1) place = middle + (1 - clearanceShare) * free * (place - middle);
    place = movedInto(model.domain(), place);
  });
  return nodes;
}

template <int Dim>
ErrorNodes<Dim> ErrorNodes<Dim>::ofLattice(const SplineModel<Dim>& model, double pointCount) {
  const Box<Dim> box = boundsOf(model.mesh().vertices);
  const double wanted = std::max(fewestErrorNodes, pointCount / pointsPerErrorNode);
  double spacing = std::pow(model.domain().mesh().volume() / wanted, 1.0 / Dim);
  constexpr double growth = 1.1;
  while (ErrorLattice<Dim>::over(box, spacing).nodes.count() > mostErrorNodesPerPoint * pointCount)
    spacing *= growth;
  const ErrorLattice<Dim> lattice = ErrorLattice<Dim>::over(box, spacing);
  ErrorNodes nodes{lattice, {}, std::vector<double>(static_cast<size_t>(lattice.nodes.count()), spacing)};
  lattice.nodes.forEach([&](const Node<Dim>& node) {
    nodes.places.push_back(box.min() + spacing * centreOf<Dim>(node, lattice.basis.degree));
  });
  parallelEach(countOf(nodes.places),
               [&](Index i) { nodes.places[i] = movedInto(model.domain(), nodes.places[i]); });
  return nodes;
}

template struct ErrorNodes<2>;
template struct ErrorNodes<3>;

}  // namespace simplex_splines
