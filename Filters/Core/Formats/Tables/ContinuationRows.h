#pragma once

// Some tables, such as Ocean Data View's spreadsheets, give a station's name and position only in the first
// row of its cast. This file recognises that layout and fills in the other rows. A blank position is not
// evidence enough, because in an ordinary table it means that the position is unknown.

#include "Formats/Tables/ColumnChoice.h"

namespace simplex_splines {

/// Copies the fields of each station into the rows that continue it, and tells the user. Returns the columns
/// that it filled, which are none in an ordinary table. `choice.z` is the user's choice, if there is one.
std::vector<size_t> carryStationsDown(Table& table, const ColumnChoice& choice, Ranks& ranks);

}  // namespace simplex_splines
