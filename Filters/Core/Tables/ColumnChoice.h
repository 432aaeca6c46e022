#pragma once

#include "Tables/Table.h"

namespace simplex_splines {

/// Each is a name, a number from 1, "None" for a role that can stay empty, or empty for a guess.
struct ColumnRequest {
  std::string x, y, z, value, line;
};

/// Places in the table's columns.
struct ColumnChoice {
  size_t x = 0;
  size_t y = 0;
  std::optional<size_t> z, value, line;
};

/// Refuses where x and y are in doubt or a chosen column is not all numbers, and adds a warning to the table
/// for a guess that may well be wrong. The line column is guessed only if `wantsLines`.
ColumnChoice chooseColumns(Table& table, const ColumnRequest& request, bool wantsLines);

}  // namespace simplex_splines
