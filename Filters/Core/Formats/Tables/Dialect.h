#pragma once

// Detects the dialect of a text table: its field separator and its decimal mark. Each possible separator is
// tried on the first rows, and the one that gives the most rows of numbers with equal width wins.

#include "Formats/Tables/Numbers.h"
#include "Formats/Tables/Records.h"
#include "Formats/Tables/Table.h"

namespace simplex_splines {

constexpr size_t rowsInDialectSample = 2000;

struct Dialect {
  char separator = ',';
  NumberStyle style;
  /// Set if points were taken as decimal marks, although the point in 1.234 could also group thousands.
  bool mayGroupWithPoints = false;
  /// Set if commas were taken as decimal marks, although every one of them could also group thousands.
  bool mayGroupWithCommas = false;
  std::vector<TextRecord> sample;  ///< the first rows and the comments above them; they point into the text
  size_t fieldCount = 0;           ///< the most common number of fields in a row of numbers
  /// Whether each column has at least as many numbers as texts in the rows of that width. Trailing columns
  /// that are empty in all those rows have no entry.
  std::vector<bool> isNumeric;
};

/// What `format` specifies is used as given. Refuses text in which no separator gives a row with two numbers.
Dialect detectDialect(std::string_view text, const TableFormat& format);

/// The separator's name for messages, in the plural, such as "commas".
const char* separatorName(char separator);

}  // namespace simplex_splines
