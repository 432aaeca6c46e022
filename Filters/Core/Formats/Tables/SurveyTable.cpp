#include "Formats/Tables/SurveyTable.h"

#include <cmath>
#include <iomanip>

#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/Decoding.h"
#include "Formats/Tables/NoData.h"
#include "Formats/Tables/Numbers.h"
#include "Formats/Tables/SharedTable.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

Table tableIn(std::string bytes, const TableFormat& format, const Progress& progress) {
  const DecodedText decoded = decodeText(std::move(bytes));
  std::optional<Table> table = readAsciiGrid(decoded.text, progress);
  if (!table) table = readDelimitedTable(decoded.text, format, progress);
  table->description = decoded.encoding + ", " + table->description;
  return std::move(*table);
}

/// Divides the rows into polylines, starting a new one wherever the label in this column changes.
std::vector<TableSegment> segmentsBy(const TableColumn& column, size_t rowCount) {
  std::vector<TableSegment> segments;
  for (size_t row = 0; row < rowCount; ++row) {
    const bool isSame = row > 0 && (column.isText() ? column.texts[row] == column.texts[row - 1]
                                                    : column.numbers[row] == column.numbers[row - 1]);
    // A label may be written only in the first row of its polyline, so a blank continues the current one.
    const bool isBlank = column.isText() ? column.texts[row].empty() : std::isnan(column.numbers[row]);
    if (isSame || (isBlank && row > 0)) continue;
    segments.push_back(
        {row, column.isText() ? column.texts[row] : joinText(std::setprecision(15), column.numbers[row])});
  }
  return segments;
}

/// The segments as they are once the rows flagged in `isLeftOut` are removed. A polyline is broken at such a
/// row, as plotting programs do at a missing point.
std::vector<TableSegment> segmentsAmong(const std::vector<bool>& isLeftOut,
                                        const std::vector<TableSegment>& all) {
  std::vector<TableSegment> segments;
  for (size_t row = 0, kept = 0, next = 0; row < isLeftOut.size() && !all.empty(); ++row) {
    const bool opens = next < all.size() && all[next].firstRow == row;
    if (opens) ++next;
    if (isLeftOut[row]) continue;
    if (opens || isLeftOut[row - 1]) segments.push_back({kept, all[next - 1].label, all[next - 1].isFace});
    ++kept;
  }
  return segments;
}

void dropRowsWithoutPosition(SurveyTable& survey, Ranks& ranks) {
  Table& table = survey.table;
  std::vector<bool> isLeftOut(table.rowCount);
  for (const size_t axis :
       {survey.columns.x, survey.columns.y, survey.columns.z.value_or(survey.columns.x)}) {
    for (size_t row = 0; row < table.rowCount; ++row)
      isLeftOut[row] = isLeftOut[row] || !std::isfinite(table.columns[axis].numbers[row]);
  }
  survey.rowsWithoutPosition = ranks.sum(std::count(isLeftOut.begin(), isLeftOut.end(), true));
  const size_t rowCount = ranks.sum(table.rowCount);
  if (survey.rowsWithoutPosition == rowCount) {
    refuse("None of its ", rowCount, " rows has all its coordinates.",
           survey.columns.z ? " Set ZColumn to None to do without z." : "");
  }
  table.segments = segmentsAmong(isLeftOut, table.segments);
  if (survey.rowsWithoutPosition == 0) return;
  table.warnings.push_back(joinText(survey.rowsWithoutPosition, " of ", rowCount,
                                    " rows were left out: a coordinate is missing or infinite."));
  const std::vector<Index> kept = rowsNotFlagged(isLeftOut);
  table.rowCount = kept.size();
  for (TableColumn& column : table.columns) {
    keepRows(kept, column.numbers);
    keepRows(kept, column.texts);
  }
}

/// Warns of each column that is mostly numbers, but was read as text because some fields are not.
void warnOfSpoiltColumns(Table& table) {
  for (const TableColumn& column : table.columns) {
    if (column.isBookkeeping || meaningOf(column.name).role == ColumnRole::Bookkeeping) continue;
    const size_t numbers = std::count_if(column.texts.begin(), column.texts.end(), isNumber);
    if (2 * numbers > table.rowCount)
      table.warnings.push_back(column.fault + " The column was read as text.");
  }
}

}  // namespace

void dropRowOfTotals(Table& table) {
  const auto isTotal = [&](const TableColumn& column) {
    return column.isText() && table.rowCount > 1 &&
           isOneOf(lowerCase(column.texts.back()),
                   {"total", "total:", "totals", "grand total", "sum", "summe", "mean", "average"}) &&
           std::count(column.texts.begin(), column.texts.end(), column.texts.back()) == 1;
  };
  const auto labels = std::find_if(table.columns.begin(), table.columns.end(), isTotal);
  if (labels == table.columns.end()) return;
  table.warnings.push_back(joinText("The last row, ", excerpt(labels->texts.back()),
                                    ", was left out as a summary. If it is a point, change its label."));
  --table.rowCount;
  for (TableColumn& column : table.columns)
    column.isText() ? column.texts.pop_back() : column.numbers.pop_back();
}

SurveyTable surveyOf(Table parsed, const SurveyOptions& options, Ranks& ranks) {
  SurveyTable survey{std::move(parsed), {}};
  Table& table = survey.table;
  const size_t parsedRowCount = table.rowCount;
  dropRowOfTotals(table);
  const bool wantsLines = options.geometry == SurveyGeometry::Lines;
  survey.columns = chooseColumns(table, options.columns, wantsLines && table.segments.empty(), ranks);
  warnOfSpoiltColumns(table);
  blankNoData(table, survey.columns, options.noDataValues, ranks);
  if (survey.columns.line) table.segments = segmentsBy(table.columns[*survey.columns.line], table.rowCount);
  if (wantsLines && table.segments.empty()) table.segments.emplace_back();
  if (options.geometry == SurveyGeometry::Points) table.segments.clear();
  dropRowsWithoutPosition(survey, ranks);
  survey.rowsLeftOut = ranks.sum(parsedRowCount - table.rowCount);
  return survey;
}

SurveyTable readSurvey(std::string bytes, const SurveyOptions& options, const Progress& progress) {
  return surveyOf(tableIn(std::move(bytes), options.format, progress), options, Ranks::alone());
}

std::optional<SurveyTable> readSurveyFile(const std::filesystem::path& path, const SurveyOptions& options,
                                          Ranks& ranks, const Progress& progress) {
  const bool hasPoints = options.geometry == SurveyGeometry::Points ||
                         (options.geometry == SurveyGeometry::Automatic && options.columns.line.empty());
  if (ranks.count() > 1 && hasPoints) {
    if (std::optional<Table> share = readShareOfTable(path, options.format, ranks, progress))
      return surveyOf(std::move(*share), options, ranks);
  }
  if (ranks.own() != 0) return std::nullopt;
  return readSurvey(readFileBytes(path, progress.part(0, 0.1)), options, progress.part(0.1, 1));
}

}  // namespace simplex_splines
