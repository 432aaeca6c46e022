#pragma once

// Reads the columns of an interval table that hold what was measured or logged. Laboratories write "<0.01"
// below their detection limit, ">10" above their range, and words such as "NS" where they had no sample. None
// of these may turn a column of assays into text.

#include "Formats/Drillholes/DrillTable.h"

namespace simplex_splines {

struct Assays {
  std::vector<TableColumn> columns;  ///< those without a role, with an entry for each row of the table
  std::optional<size_t> value;       ///< the one that a fit takes by default
};

Assays readAssays(DrillTable& table, const DrillOptions& options);

}  // namespace simplex_splines
