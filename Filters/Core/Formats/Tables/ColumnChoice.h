#pragma once

// Decides which columns of a table hold x, y, z, the value and the label of a line. The user's choices come
// first. The rest is guessed from the names of the columns, or else from their order.

#include "Formats/Tables/Table.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// The user's choice for each role: a column's name, its number counted from 1, or an empty string to have it
/// guessed. "None" leaves z, the value or the line without a column.
struct ColumnRequest {
  std::string x, y, z, value, line;
};

/// Indices into Table::columns.
struct ColumnChoice {
  size_t x = 0;
  size_t y = 0;
  std::optional<size_t> z, value, line;
};

/// Refuses the table if x and y cannot be identified, or if a coordinate or the value is not all numbers. A
/// guess that may well be wrong adds a warning to the table, and another guess a note. The line column is
/// guessed only if `wantsLines`. Continuation rows are filled in on the way, because they are found by x and
/// y, and bear on z.
ColumnChoice chooseColumns(Table& table, const ColumnRequest& request, bool wantsLines, Ranks& ranks);

}  // namespace simplex_splines
