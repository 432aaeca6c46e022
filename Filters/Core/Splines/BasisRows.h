#pragma once

#include <memory>

#include "Splines/FacetForm.h"

namespace simplex_splines {

/// Rows of the design matrix for points of one cell. Columns are numbered among the coefficients that occur.
struct CellRows {
  struct Entry {
    int column;
    double value;
  };

  [[nodiscard]] Span<Entry> row(Index i) const {
    return {entries.data() + starts[i], entries.data() + starts[i + 1]};
  }

  std::vector<Index> coefficients;
  std::vector<Entry> entries;
  std::vector<size_t> starts;
};

/// The values of the basis functions, for assembly.
template <int Dim>
class BasisRows {
 public:
  explicit BasisRows(const DmsSpace<Dim>& space, const Progress& progress = {});

  /// Replaces `rows` by one row for each of the chosen points, which lie in the cell. `rows` is new, or comes
  /// from an earlier call for the same cell and keeps its columns.
  void evaluate(Index cell, const Points<Dim>& points, Span<Index> chosen, CellRows& rows) const;

 private:
  const DmsSpace<Dim>& space_;
  std::unique_ptr<FacetForm<Dim>> facetForm_;  ///< above degree 2
};

}  // namespace simplex_splines
