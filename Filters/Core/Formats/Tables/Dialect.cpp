#include "Formats/Tables/Dialect.h"

#include <map>

#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// The first records of the text, as they come out with one candidate separator.
struct SeparatorTrial {
  SeparatorTrial(std::string_view text, char tried, size_t skippedLines) : separator(tried) {
    RecordReader reader(text, separator);
    std::map<size_t, std::vector<size_t>> byWidth;
    size_t bytes = 0;
    for (TextRecord record;
         rowCount < rowsInDialectSample && bytes < 2 * mostLineBytes && reader.next(record);) {
      // Excel's opening line "sep=;" is skipped, because the rows themselves show the separator.
      if (record.line <= skippedLines || (record.line == 1 && startsWith(record.text, "sep="))) continue;
      if (record.kind == TextRecord::Kind::SegmentStart) continue;
      if (record.kind == TextRecord::Kind::Comment && (!byWidth.empty() || sample.size() > 100'000)) continue;
      sample.push_back(record);
      if (record.kind == TextRecord::Kind::Comment) continue;
      ++rowCount;
      bytes += record.text.size() + record.fields.size();
      if (record.numberCount() >= 2) byWidth[record.fields.size()].push_back(sample.size() - 1);
    }
    for (const auto& [width, rows] : byWidth) {
      if (rows.size() >= regularRows.size()) regularRows = rows;
    }
  }

  template <class Visit>
  void forRegularFields(const Visit& visit) const {
    for (const size_t row : regularRows) {
      for (size_t i = 0; i < sample[row].filledWidth(); ++i) visit(i, sample[row].fields[i].text);
    }
  }

  [[nodiscard]] size_t textCount() const {
    size_t count = 0;
    forRegularFields([&](size_t, std::string_view text) { count += !meansMissing(text) && !isNumber(text); });
    return count;
  }

  [[nodiscard]] bool beats(const SeparatorTrial& earlier) const {
    if (regularRows.size() != earlier.regularRows.size())
      return regularRows.size() > earlier.regularRows.size();
    // Commas also cut "1,5 2,5" into a row with two numbers, but leave "5 2" as text. So in a tie with
    // commas, the separator that leaves fewer text fields wins.
    return earlier.separator == ',' && textCount() < earlier.textCount();
  }

  char separator;
  std::vector<TextRecord> sample;
  size_t rowCount = 0;
  /// The indices in `sample` of the rows that have at least two numbers and the most common width among
  /// those.
  std::vector<size_t> regularRows;
};

[[noreturn]] void refuseWithoutNumbers(const SeparatorTrial& trial) {
  const auto isRow = [](const TextRecord& record) { return record.kind == TextRecord::Kind::Row; };
  const auto last = std::find_if(trial.sample.rbegin(), trial.sample.rend(), isRow);
  if (last == trial.sample.rend()) refuse("It has no rows of data.");
  refuse("It has no row with two numbers, such as x and y. Line ", last->line, " is ", excerpt(last->text),
         ".");
}

/// Counts the fields that are numbers only with a decimal point, and those that are only with a decimal
/// comma. A field such as 1.234 is a number either way, and counts as doubtful.
void chooseDecimalMark(const SeparatorTrial& trial, Dialect& dialect) {
  size_t points = 0;
  size_t commas = 0;
  size_t doubtfulPoints = 0;
  size_t doubtfulCommas = 0;
  trial.forRegularFields([&](size_t column, std::string_view text) {
    if (!dialect.isNumeric[column]) return;
    const bool takesPoint = parseNumber(text, {'.', true}).has_value();
    const bool takesComma = parseNumber(text, {',', true}).has_value();
    points += takesPoint && !takesComma;
    commas += takesComma && !takesPoint;
    doubtfulPoints += takesPoint && takesComma && !parseNumber(text, {','});
    doubtfulCommas += takesPoint && takesComma && !parseNumber(text, {'.'});
  });
  // Spreadsheets separate fields by semicolons in locales whose decimal mark is the comma.
  const bool suggestsComma = dialect.separator == ';' && points == 0;
  if (commas > points || (suggestsComma && doubtfulPoints == 0)) dialect.style.decimalMark = ',';
  dialect.mayGroupWithPoints = suggestsComma && dialect.style.decimalMark == '.';
  dialect.mayGroupWithCommas = dialect.style.decimalMark == ',' && commas == 0 && doubtfulCommas > 0;
}

}  // namespace

Dialect detectDialect(std::string_view text, const TableFormat& format) {
  SeparatorTrial best(text, format.separator.value_or('\t'), format.skippedLines);
  for (const char separator : {';', '|', ',', blankSeparator}) {
    if (format.separator) break;
    SeparatorTrial trial(text, separator, format.skippedLines);
    if (trial.beats(best)) best = std::move(trial);
  }
  if (best.regularRows.empty()) refuseWithoutNumbers(best);

  Dialect dialect;
  dialect.separator = best.separator;
  const TextRecord& regular = best.sample[best.regularRows[0]];
  dialect.fieldCount = regular.fields.size();
  if (dialect.fieldCount > mostColumns) {
    refuse("Line ", regular.line, " has ", dialect.fieldCount, " fields; the limit is ", mostColumns,
           ". A table needs a line for each point.");
  }
  // For each column, the count of numbers minus the count of texts.
  std::vector<int> lead;
  best.forRegularFields([&](size_t column, std::string_view field) {
    lead.resize(std::max(lead.size(), column + 1));
    if (!meansMissing(field)) lead[column] += isNumber(field) ? 1 : -1;
  });
  for (const int numbersOverText : lead) dialect.isNumeric.push_back(numbersOverText >= 0);
  if (format.decimalMark) {
    dialect.style = {*format.decimalMark, true};
  } else {
    chooseDecimalMark(best, dialect);
  }
  dialect.sample = std::move(best.sample);
  return dialect;
}

const char* separatorName(char separator) {
  switch (separator) {
    case ',':
      return "commas";
    case ';':
      return "semicolons";
    case '\t':
      return "tabs";
    case '|':
      return "bars";
    default:
      return "blanks";
  }
}

}  // namespace simplex_splines
