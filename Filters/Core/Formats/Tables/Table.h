#pragma once

// A table in memory, with columns of numbers or of text, and the two parsers that produce one: for delimited
// text and for ESRI ASCII grids. Both take text that decodeText has prepared.

#include <optional>
#include <string>
#include <vector>

#include "Support/Progress.h"

namespace simplex_splines {

constexpr size_t mostColumns = 10'000;
constexpr size_t mostTableFields = 250'000'000;

/// What the user specifies about a file. A separator or decimal mark that is absent is detected.
struct TableFormat {
  std::optional<char> separator;
  std::optional<char> decimalMark;
  size_t skippedLines = 0;  ///< the number of lines to ignore at the top
};

/// A column is text as soon as one field is neither a number nor a missing value.
struct TableColumn {
  [[nodiscard]] bool isText() const { return !fault.empty(); }

  std::string name;
  std::vector<double> numbers;     ///< NaN where a value is missing; empty in a text column
  std::vector<std::string> texts;  ///< empty in a column of numbers
  std::string fault;               ///< in a text column, a message about the first non-number
  bool resemblesNumbers = false;   ///< in a text column, whether most fields look like numbers
  bool isBookkeeping =
      false;  ///< set by a reader to keep the column from being guessed as x, y, z or the value
};

/// The rows of one polyline, or the corners of one face. They run from `firstRow` up to the start of the next
/// segment.
struct TableSegment {
  size_t firstRow = 0;
  std::string label;
  bool isFace = false;
};

struct Table {
  std::vector<TableColumn> columns;
  size_t rowCount = 0;
  bool hasNames = false;  ///< whether the names of the columns are real, not made up as "Column 1"
  std::vector<TableSegment> segments;  ///< empty unless the file marks them; then the first starts at row 0
  std::string description;             ///< how the file was read, for the user
  std::vector<std::string> warnings;
  /// Guesses that are not doubtful enough for a warning. Each says what was guessed and how to override it.
  std::vector<std::string> notes;
};

/// Reads a table whose fields are separated by commas, semicolons, tabs, bars or blanks.
Table readDelimitedTable(std::string_view text, const TableFormat& format, const Progress& progress);
/// Reads an ESRI ASCII grid into the columns x, y and z, with a row for the centre of each cell that has
/// data. There is no result if the text does not start like such a grid.
std::optional<Table> readAsciiGrid(std::string_view text, const Progress& progress);

}  // namespace simplex_splines
