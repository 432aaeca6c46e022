#pragma once

// What all readers of text promise.

#include <cmath>
#include <set>

#include "Formats/Tables/Decoding.h"
#include "Formats/Tables/SurveyTable.h"
#include "Fuzz/Checks.h"
#include "Support/Error.h"

namespace simplex_splines {

inline void ensureUtf8(const std::string& text) {
  ensure(decodeText("text " + text).encoding == "UTF-8", "all text is UTF-8");
}

inline void ensureFull(const std::vector<TableColumn>& columns, size_t rowCount) {
  std::set<std::string> names;
  for (const TableColumn& column : columns) {
    ensure(!column.name.empty() && names.insert(column.name).second, "names are distinct");
    ensure((column.isText() ? column.texts.size() : column.numbers.size()) == rowCount, "columns are full");
    ensureUtf8(column.name);
  }
}

inline void ensureSegmentsShareOut(const std::vector<TableSegment>& segments, size_t rowCount) {
  for (size_t i = 0; i < segments.size(); ++i) {
    const size_t first = segments[i].firstRow;
    ensure(first < rowCount && (i == 0 ? first == 0 : first > segments[i - 1].firstRow),
           "segments share out the rows");
  }
}

inline void ensureSoundSurvey(const SurveyTable& survey) {
  const Table& table = survey.table;
  ensure(table.rowCount > 0, "a table has rows");
  ensureFull(table.columns, table.rowCount);
  for (const std::string& note : table.notes) ensureUtf8(note);
  for (const std::string& warning : table.warnings) ensureUtf8(warning);
  ensure(survey.rowsLeftOut >= survey.rowsWithoutPosition, "all dropped rows are counted");
  const ColumnChoice& choice = survey.columns;
  for (const size_t axis : {choice.x, choice.y, choice.z.value_or(choice.x)}) {
    for (size_t row = 0; row < table.rowCount; ++row)
      ensure(std::isfinite(table.columns.at(axis).numbers.at(row)), "coordinates are finite");
  }
  ensure(choice.x != choice.y, "x and y differ");
  ensure(!choice.value || !table.columns.at(*choice.value).isText(), "the value is numbers");
  ensureSegmentsShareOut(table.segments, table.rowCount);
}

/// False if the step ends in a refusal.
template <class Step>
bool isAccepted(const Step& step) {
  try {
    step();
    return true;
  } catch (const InputError& error) {
    ensureUtf8(error.what());
    return false;
  }
}

}  // namespace simplex_splines
