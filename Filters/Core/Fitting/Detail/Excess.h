#pragma once

// The errors of a model with detail in each cell of its base, and the part of the residuals that more detail
// must take up if those errors are to meet a tolerance.

#include "Fitting/Detail/SortedRows.h"
#include "Fitting/System/CellErrors.h"

namespace simplex_splines {

/// Over the rows of all ranks.
template <int Dim>
std::vector<CellError> cellErrorsOf(const SortedRows<Dim>& rows, Index cellCount, Ranks& ranks);

/// The rows that break the tolerance, with their excess as residuals, and their neighbours on the curve with
/// residuals of 0, which keep the new detail local. All have weight 1, since a tolerance ignores weights.
template <int Dim>
SortedRows<Dim> excessOver(double tolerance, ErrorNorm norm, const std::vector<CellError>& errors,
                           const SortedRows<Dim>& rows, const Ladder<Dim>& ladder);

}  // namespace simplex_splines
