#pragma once

// Sorts the input of a fit by position, over all ranks. Every later sample, fold and sum then meets the same
// points in the same order, however they were listed or divided among the ranks.

#include "Fitting/FitInput.h"
#include "Support/Ranks.h"

namespace simplex_splines {

class RowOrder {
 public:
  /// Afterwards each rank has one stretch of the Z-order curve, in the order of the ranks.
  template <int Dim>
  RowOrder(FitInput<Dim>& input, Ranks& ranks);

  /// Sorts one more number for each of the points that this rank had.
  [[nodiscard]] std::vector<double> sorted(std::vector<double> numbers) const;
  /// Takes a flag for each sorted point back to the rank and the place that the point came from.
  [[nodiscard]] Flags restored(const Flags& flags) const;

 private:
  Ranks& ranks_;
  std::vector<Index> sendingOrder_;  ///< empty for one rank
  std::vector<Index> sendingEnds_;
  std::vector<Index> orderOfReceived_;
};

}  // namespace simplex_splines
