#pragma once

// Guesses about the layout of a table look at its first rows. This file gives every rank the same ones, so
// that no guess depends on how the rows are shared out.

#include "Formats/Tables/Table.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// A field as a number that is equal for equal fields, and NaN for a missing one. A text that is not a number
/// gives a negative fraction, made by hashing.
double keyOfField(const TableColumn& column, size_t row);

/// The keys of the column's first fields, counted through the ranks in their order.
std::vector<double> leadingKeysOf(const TableColumn& column, Ranks& ranks);

}  // namespace simplex_splines
