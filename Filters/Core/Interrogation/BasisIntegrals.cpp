#include "Interrogation/BasisIntegrals.h"

namespace simplex_splines {
namespace {

/// Accumulates the integrals that belong to the coefficients of one cell, one quadrature point at a time.
template <int Dim>
class CellSums {
 public:
  CellSums(const DmsSpace<Dim>& space, Index cell) : space_(space), cell_(cell) {}

  /// Clears and returns the weights of the stages of de Boor's algorithm. The caller sets them before `add`.
  auto& start() {
    std::fill_n(stages_.begin(), space_.stageCount(), Jet<Dim, 0>());
    return stages_;
  }

  /// Converts the weights of the stages into weights of the coefficients at u, and adds those to the sums,
  /// multiplied by the quadrature weight.
  void add(const Point<Dim>& u, double weight) {
    const auto jets = space_.template spread<0>(cell_, u, stages_);
    for (Index i = 0; i < jets.size(); ++i) sums_[i] += weight * jets[i].value();
  }

  /// With the coefficients that act on `viewer`, the cell that is integrated.
  void appendTo(typename BasisIntegrals<Dim>::Weights& weights, Index viewer) const {
    const auto ids = space_.coefficientsSeenFrom(viewer, cell_);
    for (Index i = 0; i < countOf(ids); ++i) {
      if (sums_[i] != 0) weights.emplace_back(ids[i], sums_[i]);
    }
  }

 private:
  const DmsSpace<Dim>& space_;
  Index cell_;
  typename DmsSpace<Dim>::template StageWeights<0> stages_;
  std::array<double, DeBoorStages<Dim>::count> sums_{};
};

/// The recurrence makes each simplex spline a sum of polynomials, one for each spline of degree 0 from which
/// it is built. Evaluates at x, for all of the facet's splines, the polynomial that stems from the degree 0
/// spline numbered `simplex`.
template <int Dim>
void evaluateFrom(const FacetCorrections<Dim>& facet, size_t simplex, const Point<Dim>& x,
                  std::vector<double>& values) {
  values.assign(facet.splines.size(), 0);
  values[simplex] = facet.splines[simplex].height;
  for (size_t i = simplex + 1; i < values.size(); ++i) {
    for (int k = 0; k <= Dim; ++k) {
      const int part = facet.splines[i].parts[k];
      if (part != noIndex && values[part] != 0)
        values[i] += values[part] * facet.splines[i].barycentric[k](x);
    }
  }
}

}  // namespace

template <int Dim>
void BasisIntegrals<Dim>::addCorrections(Index cell, const FacetCorrections<Dim>& facet,
                                         const Polytope<Dim>& part, Weights& weights) const {
  std::array<CellSums<Dim>, 2> sums{{{form_.space(), facet.cells[0]}, {form_.space(), facet.cells[1]}}};
  std::vector<double> values;
  for (size_t simplex = 0; simplex < facet.splines.size(); ++simplex) {
    if (facet.splines[simplex].height == 0) continue;
    forEachPoint(part.clipped(facet.splines[simplex].barycentric, facet.origin), [&](const Point<Dim>& u,
                                                                                     double weight) {
      evaluateFrom(facet, simplex, Point<Dim>(u - facet.origin), values);
      for (int c = 0; c < 2; ++c) {
        auto& stages = sums[c].start();
        for (const auto& term : facet.terms)
          stages[term.stages[c]].entries[0] = values[term.spline] * term.determinant(u - facet.origin);
        sums[c].add(u, c == 0 ? weight : -weight);
      }
    });
  }
  for (const CellSums<Dim>& ofSide : sums) ofSide.appendTo(weights, cell);
}

template <int Dim>
auto BasisIntegrals<Dim>::over(Index cell, Span<Polytope<Dim>> parts) const -> Weights {
  Weights weights;
  CellSums<Dim> own(form_.space(), cell);
  for (const Polytope<Dim>& part : parts) {
    forEachPoint(part, [&](const Point<Dim>& u, double weight) {
      own.start()[0] = Jet<Dim, 0>::constant(1);
      own.add(u, weight);
    });
    for (const Index facet : form_.facetsOver(cell)) addCorrections(cell, form_.facet(facet), part, weights);
  }
  own.appendTo(weights, cell);

  // A coefficient can occur in the cell's polynomial and in several corrections, so its entries are summed.
  std::sort(weights.begin(), weights.end());
  Weights merged;
  for (const auto& [coefficient, weight] : weights) {
    if (merged.empty() || merged.back().first != coefficient) merged.emplace_back(coefficient, 0);
    merged.back().second += weight;
  }
  return merged;
}

template class BasisIntegrals<2>;
template class BasisIntegrals<3>;

}  // namespace simplex_splines
