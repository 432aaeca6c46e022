#pragma once

// Finds the header of a text table, which is the line of column names, and the line at which the data start.
// Titles, comments and rows of units may stand above the data too, and the header may itself be a comment.

#include "Formats/Tables/Dialect.h"

namespace simplex_splines {

/// Lines are counted from 1.
struct Heading {
  std::vector<std::string> names;  ///< one for each column, as written; empty strings if there is no header
  size_t nameLine = 0;             ///< the line of the header, or 0 if there is none
  size_t firstDataLine = 0;
  std::string warning;  ///< for the user; empty if there is nothing to report
};

/// Searches the dialect's sample of records. Refuses a header whose number of names does not match the rows.
Heading findHeading(const Dialect& dialect);

}  // namespace simplex_splines
