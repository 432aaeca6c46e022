#pragma once

#include <optional>
#include <string>
#include <vector>

#include "Support/Progress.h"

namespace simplex_splines {

constexpr size_t mostColumns = 10'000;
constexpr size_t mostTableFields = 250'000'000;

/// What the user says of a file; the rest is found out.
struct TableFormat {
  std::optional<char> separator;
  std::optional<char> decimalMark;
  size_t skippedLines = 0;
};

struct TableColumn {
  [[nodiscard]] bool isText() const { return !fault.empty(); }

  std::string name;
  std::vector<double> numbers;     ///< NaN where missing; empty for text
  std::vector<std::string> texts;  ///< empty for numbers
  std::string fault;               ///< for text: the first field that is no number, as a message
  bool resemblesNumbers = false;   ///< most of its fields are numbers or start like them
};

struct TableSegment {
  size_t firstRow = 0;
  std::string label;
};

struct Table {
  std::vector<TableColumn> columns;
  size_t rowCount = 0;
  bool hasNames = false;
  std::vector<TableSegment> segments;  ///< empty unless the file marks them; then the first starts at row 0
  std::string description;             ///< of how the file was read
  std::vector<std::string> warnings;
};

/// Both take decoded text.
Table readDelimitedTable(std::string_view text, const TableFormat& format, const Progress& progress);
/// Nothing unless the text opens like an ESRI ASCII grid. The rows are the centres of the cells with data.
std::optional<Table> readAsciiGrid(std::string_view text, const Progress& progress);

}  // namespace simplex_splines
