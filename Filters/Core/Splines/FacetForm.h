#pragma once

#include "Splines/DmsSpace.h"

namespace simplex_splines {

/// The corrections along one inner facet: the terms c(l)_b(u) d_bj(u) M(u | V_b\j) of both its cells.
/// The simplex splines M share the steps of their recurrence. Functions take u - origin.
template <int Dim>
struct FacetCorrections {
  /// M over some of the facet's knots. Over Dim + 1 it is `height` inside their simplex; over more it is the
  /// sum of the barycentric coordinates in that simplex times the parts.
  struct Spline {
    SimplexForms<Dim> barycentric;
    std::array<int, Dim + 1> parts{};       ///< earlier splines; noIndex where their knots are flat
    std::array<double, Dim + 1> margins{};  ///< coordinates nearer to 0 than this have no reliable sign
    double height = 0;                      ///< 0 unless of degree 0
    double ceiling = 0;                     ///< no value of the spline exceeds it
  };
  struct Term {
    int spline = 0;
    Affine<Dim> determinant;      ///< positive towards the first cell, for which the term is added
    std::array<int, 2> stages{};  ///< b among de Boor's stages of either cell
  };

  [[nodiscard]] bool mayReach(const Point<Dim>& x) const {
    return leastOf<Dim>(low, x) >= 0 && leastOf<Dim>(high, x) >= 0;
  }

  std::array<Index, 2> cells{};
  Point<Dim> origin;
  SimplexForms<Dim> low;  ///< with `high`, half-spaces that hold all the knots
  SimplexForms<Dim> high;
  std::vector<Spline> splines;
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

  template <int Order>
  struct Weight {
    Index coefficient;
    Jet<Dim, Order> jet;
  };

  /// The basis functions at u, which lies in the cell. A coefficient may be listed more than once.
  template <int Order>
  void basisAt(Index cell, const Point<Dim>& u, std::vector<Weight<Order>>& weights) const;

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
