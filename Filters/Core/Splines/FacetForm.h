#pragma once

#include "Splines/DmsSpace.h"
#include "Splines/KnotSplines.h"

namespace simplex_splines {

/// The corrections along one inner facet: the terms c(l)_b(u) d_bj(u) M(u | V_b\j) of both its cells.
template <int Dim>
struct FacetCorrections : KnotSplines<Dim> {
  struct Term {
    int spline = 0;
    Affine<Dim> determinant;      ///< positive towards the first cell, for which the term is added
    std::array<int, 2> stages{};  ///< b among de Boor's stages of either cell
  };

  [[nodiscard]] bool mayReach(const Point<Dim>& x) const {
    return leastOf<Dim>(low, x) >= 0 && leastOf<Dim>(high, x) >= 0;
  }

  std::array<Index, 2> cells{};

  SimplexForms<Dim> low;  ///< with `high`, half-spaces that hold all the knots
  SimplexForms<Dim> high;

  std::vector<Term> terms;
};

/// A DMS spline of any degree as one polynomial a cell plus corrections along the inner facets.
template <int Dim>
class FacetForm {
 public:
  explicit FacetForm(const DmsSpace<Dim>& space, const Progress& progress = {});

  [[nodiscard]] const DmsSpace<Dim>& space() const { return space_; }
  [[nodiscard]] Span<Index> facetsOver(Index cell) const { return facetsOver_[cell]; }
  [[nodiscard]] const FacetCorrections<Dim>& facet(Index number) const { return facets_[number]; }

  /// The basis functions at u, which lies in the cell. A coefficient may be listed more than once.
  template <int Order>
  void basisAt(Index cell, const Point<Dim>& u, std::vector<BasisJet<Dim, Order>>& weights) const;

 private:
  [[nodiscard]] bool isClear(Index cell, const Point<Dim>& probe) const;

  const DmsSpace<Dim>& space_;
  std::vector<FacetCorrections<Dim>> facets_;
  Groups<> facetsOver_;
};

template <int Dim>
FacetCorrections<Dim> correctionsAlong(const DmsSpace<Dim>& space, CellSide side);

/// The cells that the corrections may reach, found through neighbours so that none lies across a barrier.
template <int Dim>
std::vector<Index> cellsUnder(const DmsSpace<Dim>& space, CellSide side, const FacetCorrections<Dim>& facet);

}  // namespace simplex_splines
