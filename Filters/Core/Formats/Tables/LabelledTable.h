#pragma once

// Reads a delimited table in which some columns hold labels, such as the names of drill holes. They stay text
// even if they look like numbers, so that 007 is not 7.

#include <functional>

#include "Formats/Tables/Numbers.h"
#include "Formats/Tables/Table.h"

namespace simplex_splines {

/// Gets the table with its names but no rows yet, and returns the places of the columns of labels.
using LabelChoice = std::function<std::vector<size_t>(const Table&)>;

struct LabelledTable {
  Table table;
  std::vector<size_t> lines;  ///< the line of each row, counted from 1; empty if no column is text
  NumberStyle style;          ///< as most columns write their numbers
};

LabelledTable readLabelledTable(std::string_view text, const TableFormat& format,
                                const LabelChoice& chooseLabels, const Progress& progress);

}  // namespace simplex_splines
