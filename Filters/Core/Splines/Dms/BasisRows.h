#pragma once

// The Basis of a DmsSpace, which gives a fit the rows of its design matrix. Values up to degree 2 come from
// the closed form of ThinSimplices.h. Higher degrees and gradients use the general FacetForm.

#include <memory>
#include "Splines/Dms/FacetForm.h"

namespace simplex_splines {

template <int Dim>
class BasisRows final : public Basis<Dim> {
 public:
  explicit BasisRows(const DmsSpace<Dim>& space, BasisUse use = BasisUse::Values,
                     const Progress& progress = {});

  void addRows(Index cell, const Points<Dim>& points, Span<Index> chosen, RowWriter& writer) const override;
  void slopesAt(Index cell, const Point<Dim>& u, std::vector<BasisJet<Dim, 1>>& jets) const override {
    facetForm_->basisAt(cell, u, jets);
  }
  [[nodiscard]] std::vector<const KnotSplines<Dim>*> splinesOver(Index cell) const override;

 private:
  const DmsSpace<Dim>& space_;
  std::unique_ptr<FacetForm<Dim>> facetForm_;  ///< null if only values up to degree 2 are needed
};

}  // namespace simplex_splines
