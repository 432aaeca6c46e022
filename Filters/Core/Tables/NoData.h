#pragma once

#include "Tables/ColumnChoice.h"

namespace simplex_splines {

/// Puts NaN in place of the numbers that mark missing values. If none is given, the usual ones, such as -999,
/// count where they stand apart from the rest of their column, and the table gets a warning.
void blankNoData(Table& table, const ColumnChoice& choice, const std::vector<double>& markers);

}  // namespace simplex_splines
