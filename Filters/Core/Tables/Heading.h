#pragma once

#include "Tables/Dialect.h"

namespace simplex_splines {

/// What stands above a table's data.
struct Heading {
  std::vector<std::string> names;  ///< one for each column, as written; empty ones without a header
  size_t nameLine = 0;             ///< 0 without a header
  size_t firstDataLine = 0;
  std::string warning;
};

/// Tells the names from titles, comments and units. Refuses a header that does not match the rows.
Heading findHeading(const Dialect& dialect);

}  // namespace simplex_splines
