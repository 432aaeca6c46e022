#pragma once

#include "Tables/Numbers.h"
#include "Tables/Records.h"
#include "Tables/Table.h"

namespace simplex_splines {

/// How a table's fields and numbers are written, judged by its first records.
struct Dialect {
  char separator = ',';
  NumberStyle style;
  bool mayGroupWithPoints = false;  ///< nothing tells whether 1.234 is a fraction or over a thousand
  std::vector<TextRecord> sample;
  size_t fieldCount = 0;        ///< of most rows
  std::vector<bool> isNumeric;  ///< for each column up to the last that has something in those rows
};

/// Refuses text in which no separator gives rows of numbers.
Dialect detectDialect(std::string_view text, const TableFormat& format);

const char* separatorName(char separator);

}  // namespace simplex_splines
