#pragma once

// Evaluates the DMS basis of any degree in the facet form. The definition of a DMS spline sums many
// overlapping simplex splines, which is slow. The facet form rearranges that sum into the polynomial of the
// cell that holds the point, plus corrections that are non-zero only near the inner facets. "Evaluation: the
// facet form" in docs/method.md gives the formula.

#include "Splines/Dms/DmsSpace.h"
#include "Splines/KnotSplines.h"

namespace simplex_splines {

/// The corrections along one inner facet, for both cells next to it. There is a term for each multi-index b
/// over the facet's vertices with a sum from 1 to degree - 1. It is the product of three factors:
///     the stage b of de Boor's algorithm in the first cell, minus that in the second;
///     the determinant of u and the knots of level b_k at each vertex k;
///     the simplex spline over the knots of levels 0 to b_k at each vertex k.
template <int Dim>
struct FacetCorrections : KnotSplines<Dim> {
  struct Term {
    int spline = 0;               ///< the index of the simplex spline in `splines`
    Affine<Dim> determinant;      ///< positive on the side of the first cell
    std::array<int, 2> stages{};  ///< the number of b among de Boor's stages, in each of the two cells
  };

  /// A quick test: if it is false, all the terms vanish at x, which is relative to `origin`.
  [[nodiscard]] bool mayReach(const Point<Dim>& x) const {
    return leastOf<Dim>(low, x) >= 0 && leastOf<Dim>(high, x) >= 0;
  }

  std::array<Index, 2> cells{};

  /// Bounds on the knots, and so on the support of the terms. `low[k]` and `high[k]` are non-negative where
  /// barycentric coordinate k of the first cell is within its range over the knots.
  SimplexForms<Dim> low;
  SimplexForms<Dim> high;

  std::vector<Term> terms;
};

/// The corrections of all inner facets of a space, which must outlive this object.
template <int Dim>
class FacetForm {
 public:
  explicit FacetForm(const DmsSpace<Dim>& space, const Progress& progress = {});

  [[nodiscard]] const DmsSpace<Dim>& space() const { return space_; }
  /// The numbers of the facets whose corrections may reach into the cell.
  [[nodiscard]] Span<Index> facetsOver(Index cell) const { return facetsOver_[space_.originalOf(cell)]; }
  [[nodiscard]] const FacetCorrections<Dim>& facet(Index number) const { return facets_[number]; }

  /// Lists the basis functions at u, which lies in the cell. If a coefficient is listed more than once, its
  /// function is the sum of those entries.
  template <int Order>
  void basisAt(Index cell, const Point<Dim>& u, std::vector<BasisJet<Dim, Order>>& weights) const;

 private:
  /// Whether the probe lies inside the cell and far enough from all knot planes for reliable sign tests.
  [[nodiscard]] bool isClear(Index cell, const Point<Dim>& probe) const;

  const DmsSpace<Dim>& space_;
  std::vector<FacetCorrections<Dim>> facets_;
  Groups<> facetsOver_;
};

/// `side` must be an inner facet. Its cell becomes the first of the two.
template <int Dim>
FacetCorrections<Dim> correctionsAlong(const DmsSpace<Dim>& space, CellSide side);

/// The cells that the corrections may reach. The search goes from neighbour to neighbour, so that it does not
/// cross a fault or a gap in the mesh.
template <int Dim>
std::vector<Index> cellsUnder(const DmsSpace<Dim>& space, CellSide side, const FacetCorrections<Dim>& facet);

}  // namespace simplex_splines
