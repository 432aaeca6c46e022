#pragma once

// Chooses the rows on which the detail is tuned. A random sample would be too sparse to show fine detail, so
// these are all the rows in a few dozen squares or cubes, the "patches". Half of them are drawn by the size
// of the residuals, so that a small rough feature in smooth ground is not missed.

#include "Fitting/Detail/SortedRows.h"

namespace simplex_splines {

template <int Dim>
struct Patches {
  SortedRows<Dim> rows;  ///< the same on all ranks
  /// What a row counts for in an estimate over all rows. It is 0 on the rim of a patch, where a row lacks
  /// neighbours that it really has.
  std::vector<double> importances;
  double typicalSide = infinity;  ///< infinite if a small set is taken whole
};

/// `squares` has a squared residual for each row.
template <int Dim>
Patches<Dim> choosePatches(const SortedRows<Dim>& rows, const std::vector<double>& squares,
                           const Ladder<Dim>& ladder, Ranks& ranks);

}  // namespace simplex_splines
