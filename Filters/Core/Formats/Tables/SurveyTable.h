#pragma once

// The entry point for reading survey data from a text table or an ESRI ASCII grid. It decodes and parses the
// bytes, chooses the columns, replaces no-data markers, and drops the rows without a position.
// docs/reference/survey-table-reader.md gives the rules.

#include <filesystem>
#include "Formats/Tables/ColumnChoice.h"

namespace simplex_splines {

// The reader casts its Geometry property to this type, so the order must match the entries in its panel.
enum class SurveyGeometry { Automatic, Points, Lines };

struct SurveyOptions {
  TableFormat format;
  ColumnRequest columns;
  std::vector<double> noDataValues;  ///< if empty, the customary markers are detected
  SurveyGeometry geometry = SurveyGeometry::Automatic;
};

/// A table in which every row has finite coordinates. If the rows form polylines, the table has segments, and
/// none of them is empty. Otherwise it has no segments.
struct SurveyTable {
  Table table;
  ColumnChoice columns;
  size_t rowsWithoutPosition = 0;  ///< rows dropped for a missing or infinite coordinate
  size_t rowsLeftOut = 0;          ///< rows of data dropped for any reason, on all ranks together
};

/// A spreadsheet may end with a row of sums or means, which would become a false point, often far away. That
/// row is recognised by its label. If other rows have the same label, it names a category and the row stays.
void dropRowOfTotals(Table& table);

/// Makes a survey of a table from any source. Each rank passes its own rows, with the same columns.
/// `options.format` is not used.
SurveyTable surveyOf(Table parsed, const SurveyOptions& options, Ranks& ranks);

/// `bytes` is the content of the file, in any supported encoding.
SurveyTable readSurvey(std::string bytes, const SurveyOptions& options, const Progress& progress = {});

/// The ranks share a large plain table of points. Of any other file the first rank gets all, and the others
/// nothing.
std::optional<SurveyTable> readSurveyFile(const std::filesystem::path& path, const SurveyOptions& options,
                                          Ranks& ranks, const Progress& progress);

}  // namespace simplex_splines
