#include "Splines/Dms/FacetForm.h"

#include "Splines/Probe.h"

namespace simplex_splines {
namespace {

/// Accumulates the weights of de Boor's stages for each cell that contributes at a point. The storage is kept
/// from one point to the next.
template <int Dim, int Order>
class ActiveCells {
 public:
  using Weights = typename DmsSpace<Dim>::template StageWeights<Order>;

  void clear() { cells_.clear(); }
  [[nodiscard]] const std::vector<Index>& cells() const { return cells_; }

  Weights& weightsOf(Index cell, int stageCount) {
    const int place = positionOf(cells_, cell);
    if (place == countOf(cells_)) {
      cells_.push_back(cell);
      if (weights_.size() < cells_.size()) weights_.emplace_back();
      std::fill_n(weights_[place].begin(), stageCount, Jet<Dim, Order>());
    }
    return weights_[place];
  }

 private:
  std::vector<Index> cells_;
  std::vector<Weights> weights_;
};

}  // namespace

template <int Dim>
FacetForm<Dim>::FacetForm(const DmsSpace<Dim>& space, const Progress& progress) : space_(space) {
  const std::vector<CellSide> sides = innerSides(space.adjacency());
  facets_.resize(sides.size());
  std::vector<std::vector<Index>> under(sides.size());
  parallelRanges(countOf(sides), 64, progress, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      facets_[i] = correctionsAlong(space, sides[i]);
      under[i] = cellsUnder(space, sides[i], facets_[i]);
    }
  });
  facetsOver_ = Groups<>(space.mesh().cellCount(), [&](const auto& add) {
    for (Index i = 0; i < countOf(sides); ++i) {
      for (const Index cell : under[i]) add(cell, i);
    }
  });
}

template <int Dim>
bool FacetForm<Dim>::isClear(Index cell, const Point<Dim>& probe) const {
  if (leastOf<Dim>(space_.barycentricOf(cell), probe - space_.originOf(cell)) <= planeMargin) return false;
  for (const Index number : facetsOver(cell)) {
    const FacetCorrections<Dim>& facet = facets_[number];
    const Point<Dim> x = probe - facet.origin;
    if (facet.mayReach(x) && !facet.isClear(x)) return false;
  }
  return true;
}

template <int Dim>
template <int Order>
void FacetForm<Dim>::basisAt(Index cell, const Point<Dim>& u,
                             std::vector<BasisJet<Dim, Order>>& weights) const {
  Point<Dim> probe = u;
  for (int attempt = 1; attempt <= probeAttempts && !isClear(cell, probe); ++attempt) {
    probe = probeNear<Dim>(u, space_.mesh().corners(cell), attempt);
  }

  // The spline at u is a weighted sum of de Boor's stages: stage 0 of this cell, and for each correction a
  // stage of both cells next to its facet. Those weights are collected first, and then turned into weights of
  // the coefficients, once for each cell.
  thread_local ActiveCells<Dim, Order> active;
  thread_local std::vector<SplineValue<Dim, Order>> splines;
  active.clear();
  active.weightsOf(cell, space_.stageCount())[0] = Jet<Dim, Order>::constant(1);
  for (const Index number : facetsOver(cell)) {
    const FacetCorrections<Dim>& facet = facets_[number];
    if (!facet.mayReach(probe - facet.origin)) continue;
    const Point<Dim> x = u - facet.origin;
    facet.evaluate(x, probe - facet.origin, splines);
    for (const auto& term : facet.terms) {
      if (!splines[term.spline].isActive) continue;
      const Jet<Dim, Order> weight = splines[term.spline].jet.times(term.determinant, x);
      active.weightsOf(facet.cells[0], space_.stageCount())[term.stages[0]].addScaled(weight, 1);
      active.weightsOf(facet.cells[1], space_.stageCount())[term.stages[1]].addScaled(weight, -1);
    }
  }

  weights.clear();
  for (const Index source : active.cells()) {
    const auto jets = space_.template spread<Order>(source, u, active.weightsOf(source, space_.stageCount()));
    for (Index i = 0; i < jets.size(); ++i) {
      if (jets[i].entries != Jet<Dim, Order>().entries)
        weights.push_back({space_.coefficientOn(cell, space_.lattice().nodesOf(source)[i]), jets[i]});
    }
  }
}

template class FacetForm<2>;
template class FacetForm<3>;
template void FacetForm<2>::basisAt(Index, const Point<2>&, std::vector<BasisJet<2, 0>>&) const;
template void FacetForm<2>::basisAt(Index, const Point<2>&, std::vector<BasisJet<2, 1>>&) const;
template void FacetForm<2>::basisAt(Index, const Point<2>&, std::vector<BasisJet<2, 2>>&) const;
template void FacetForm<3>::basisAt(Index, const Point<3>&, std::vector<BasisJet<3, 0>>&) const;
template void FacetForm<3>::basisAt(Index, const Point<3>&, std::vector<BasisJet<3, 1>>&) const;
template void FacetForm<3>::basisAt(Index, const Point<3>&, std::vector<BasisJet<3, 2>>&) const;

}  // namespace simplex_splines
