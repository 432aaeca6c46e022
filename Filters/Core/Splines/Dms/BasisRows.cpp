#include "Splines/Dms/BasisRows.h"

#include <optional>

#include "Splines/Dms/ThinSimplices.h"
#include "Splines/Probe.h"

namespace simplex_splines {
namespace {

/// Writes the rows of one cell for a linear or quadratic spline.
template <int Dim>
class QuadraticRows {
 public:
  QuadraticRows(const DmsSpace<Dim>& space, Index cell, RowWriter& writer)
      : space_(space), cell_(cell), writer_(writer) {
    findThinSimplices(space, cell, thin_);
    kappas_.resize(thin_.size());
    // A row of slopes may already have numbered some columns, in any order.
    for (const Index coefficient : space.coefficientsOf(cell))
      ownColumns_.push_back(writer.columnOf(coefficient));
  }

  void addRow(const Point<Dim>& u) {
    const auto own = space_.template polynomialWeights<0>(cell_, u, scratch_);
    for (int k = 0; k < own.size(); ++k) writer_.add(ownColumns_[k], own[k].value());

    const Point<Dim> x = u - space_.originOf(cell_);
    Point<Dim> probe = x;
    for (int attempt = 1; !chooseSimplices(x, probe) && attempt <= probeAttempts; ++attempt) {
      probe = probeNear<Dim>(u, space_.mesh().corners(cell_), attempt) - space_.originOf(cell_);
    }
    for (const int i : chosen_) {
      const double lambda = thin_[i].lambda(x);
      for (const auto [column, weight] : kappaOf(i)) writer_.add(column, weight * lambda * lambda);
    }
    writer_.finishRow();
  }

 private:
  /// The factor kappa of a thin simplex as a linear combination of coefficients. In each of the facet's two
  /// cells, only the Dim + 1 coefficients at the vertex and on its edges contribute.
  using Kappa = std::array<CellRows::Entry, 2 * Dim + 2>;

  /// Lists in `chosen_` the thin simplices that hold the probe, and returns whether it was clear of their
  /// walls. Both positions are relative to the cell's origin.
  bool chooseSimplices(const Point<Dim>& x, const Point<Dim>& probe) {
    chosen_.clear();
    // In 3D the walls describe a thin simplex correctly only inside the cell, so the probe must lie there.
    bool isClear = Dim == 2 || leastOf<Dim>(space_.barycentricOf(cell_), probe) >= 0;
    for (int i = 0; i < countOf(thin_); ++i) {
      if (thin_[i].lambda(x) <= 0) continue;
      double depth = infinity;
      for (const Affine<Dim>& wall : thin_[i].walls) depth = std::min(depth, wall(probe));
      if (depth > 0) chosen_.push_back(i);
      isClear = isClear && std::abs(depth) > planeMargin;
    }
    return isClear;
  }

  /// Computed on first use, so that thin simplices which hold no point add no columns.
  const Kappa& kappaOf(int i) {
    if (kappas_[i]) return *kappas_[i];
    Kappa& kappa = kappas_[i].emplace();
    const ThinSimplex<Dim>& thin = thin_[i];
    auto entry = kappa.begin();
    for (const Index cell : {thin.farCell, thin.nearCell}) {
      const auto weights =
          space_.template polynomialWeights<0>(cell, space_.mesh().vertices[thin.vertex], scratch_);
      const int corner = positionOf(space_.mesh().cells[cell], thin.vertex);
      for (int k = 0; k < weights.size(); ++k) {
        if (space_.lattice().indices()[k][corner] == 0) continue;
        *entry++ = {writer_.columnOf(space_.coefficientOn(cell_, space_.lattice().nodesOf(cell)[k])),
                    cell == thin.farCell ? weights[k].value() : -weights[k].value()};
      }
    }
    return kappa;
  }

  const DmsSpace<Dim>& space_;
  Index cell_;
  RowWriter& writer_;
  std::vector<int> ownColumns_;  ///< of the cell's own coefficients
  std::vector<ThinSimplex<Dim>> thin_;
  std::vector<std::optional<Kappa>> kappas_;
  std::vector<int> chosen_;
  typename DmsSpace<Dim>::template StageWeights<0> scratch_;
};

}  // namespace

template <int Dim>
BasisRows<Dim>::BasisRows(const DmsSpace<Dim>& space, BasisUse use, const Progress& progress)
    : space_(space) {
  if (space.degree() > 2 || use == BasisUse::Everything)
    facetForm_ = std::make_unique<FacetForm<Dim>>(space, progress);
}

template <int Dim>
void BasisRows<Dim>::addRows(Index cell, const Points<Dim>& points, Span<Index> chosen,
                             RowWriter& writer) const {
  if (space_.degree() > 2) {
    addRowsOf<Dim>(*facetForm_, cell, points, chosen, writer);
  } else if (!chosen.empty()) {
    QuadraticRows<Dim> quadratic(space_, cell, writer);
    for (const Index point : chosen) quadratic.addRow(points[point]);
  }
}

template <int Dim>
std::vector<const KnotSplines<Dim>*> BasisRows<Dim>::splinesOver(Index cell) const {
  std::vector<const KnotSplines<Dim>*> splines;
  for (const Index facet : facetForm_->facetsOver(cell)) splines.push_back(&facetForm_->facet(facet));
  return splines;
}

template class BasisRows<2>;
template class BasisRows<3>;

}  // namespace simplex_splines
