#include <cmath>
#include <set>

#include "Formats/Tables/Decoding.h"
#include "Formats/Tables/SurveyTable.h"
#include "Fuzz/Checks.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

SurveyOptions surveyOptionsFrom(unsigned char bits) {
  SurveyOptions options;
  if ((bits & 1) != 0) options.geometry = SurveyGeometry::Lines;
  if ((bits & 2) != 0) options.noDataValues = {0};
  if ((bits & 4) != 0) options.columns = {"2", "", "None", "z", ""};
  if ((bits & 8) != 0) options.format.decimalMark = ',';
  if ((bits & 16) != 0) options.format.skippedLines = 1;
  if (bits >= 192) options.format.separator = bits >= 224 ? ' ' : ',';
  return options;
}

void ensureUtf8(const std::string& text) {
  ensure(decodeText("text " + text).encoding == "UTF-8", "all text is UTF-8");
}

void ensureSound(const SurveyTable& survey) {
  const Table& table = survey.table;
  ensure(table.rowCount > 0, "a table has rows");
  std::set<std::string> names;
  for (const TableColumn& column : table.columns) {
    ensure(!column.name.empty() && names.insert(column.name).second, "names are distinct");
    ensure((column.isText() ? column.texts.size() : column.numbers.size()) == table.rowCount,
           "columns are full");
    ensureUtf8(column.name);
  }
  for (const std::string& note : table.notes) ensureUtf8(note);
  ensure(survey.rowsLeftOut >= survey.rowsWithoutPosition, "all dropped rows are counted");
  const ColumnChoice& choice = survey.columns;
  for (const size_t axis : {choice.x, choice.y, choice.z.value_or(choice.x)}) {
    for (size_t row = 0; row < table.rowCount; ++row)
      ensure(std::isfinite(table.columns.at(axis).numbers.at(row)), "coordinates are finite");
  }
  ensure(choice.x != choice.y, "x and y differ");
  ensure(!choice.value || !table.columns.at(*choice.value).isText(), "the value is numbers");
  for (size_t i = 0; i < table.segments.size(); ++i) {
    const size_t first = table.segments[i].firstRow;
    ensure(first < table.rowCount && (i == 0 ? first == 0 : first > table.segments[i - 1].firstRow),
           "segments share out the rows");
  }
}

}  // namespace

bool passesTableCheck(std::string_view bytes) {
  if (bytes.empty()) return false;
  try {
    ensureSound(readSurvey(std::string(bytes.substr(1)), surveyOptionsFrom(bytes[0])));
    return true;
  } catch (const InputError& error) {
    ensureUtf8(error.what());
    return false;
  }
}

}  // namespace simplex_splines
