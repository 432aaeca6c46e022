#pragma once

#include <memory>
#include "Splines/FacetForm.h"

namespace simplex_splines {

/// The DMS basis. Values up to degree 2 come straight from the thin simplices.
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
  std::unique_ptr<FacetForm<Dim>> facetForm_;
};

}  // namespace simplex_splines
