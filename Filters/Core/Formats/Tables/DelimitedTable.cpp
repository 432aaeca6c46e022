#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/Heading.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// Whether a field seems meant as a number, as 12.5m, <0.1 and (3.2) do. Plain numbers count too, but dates
/// and times of day do not.
bool isMisspeltNumber(std::string_view text) {
  const size_t start = std::min(text.find_first_not_of("<>(~$ "), text.size());
  const std::string_view word = text.substr(0, text.find(' '));
  const auto count = [&](char mark) { return std::count(word.begin(), word.end(), mark); };
  const bool isMoment = count(':') > 0 || count('-') > 1 || count('/') > 1 || count('.') > 1;
  return isNumber(text) || (startsLikeNumber(text.substr(start)) && !isMoment);
}

class DelimitedReader {
 public:
  DelimitedReader(std::string_view text, const TableFormat& format)
      : text_(text),
        skippedLines_(format.skippedLines),
        dialect_(detectDialect(text, format)),
        heading_(findHeading(dialect_)) {}

  Table read(const Progress& progress) {
    table_.hasNames = heading_.nameLine > 0;
    for (const std::string& name : usableNames(heading_.names)) table_.columns.emplace_back().name = name;
    if (!heading_.warning.empty()) table_.warnings.push_back(heading_.warning);
    if (dialect_.mayGroupWithPoints) {
      table_.warnings.emplace_back(
          "Numbers such as 1.234 were read as fractions. If their point groups thousands, set DecimalMark to "
          "Comma.");
    }
    forRows(progress.part(0, 0.7), [&](const TextRecord& row) { addNumbersOf(row); });
    readTextColumns(progress.part(0.7, 1));
    describe();
    return std::move(table_);
  }

 private:
  /// Reads the text from its start and calls `visit` for each row of data. It also sets the table's row count
  /// and segments anew.
  template <class Visit>
  void forRows(const Progress& progress, const Visit& visit) {
    RecordReader reader(text_, dialect_.separator);
    table_.rowCount = 0;
    table_.segments.clear();
    std::optional<TextRecord> footer;
    size_t reported = 0;
    for (TextRecord record; reader.next(record);) {
      if (reader.position() > reported + 1'000'000) {
        reported = reader.position();
        progress.report(static_cast<double>(reported) / static_cast<double>(text_.size() + 1));
      }
      if (record.line <= skippedLines_) continue;
      if (record.kind == TextRecord::Kind::SegmentStart) startSegment(record.text);
      if (record.kind != TextRecord::Kind::Row || record.line < heading_.firstDataLine) continue;
      if (repeatsHeader(record)) continue;
      const bool fits = record.fits(table_.columns.size());
      // A line without digits that does not fit, such as END_DATA, may be a footer. It is an error if a row
      // follows.
      if (!fits && std::none_of(record.text.begin(), record.text.end(), isDigit)) {
        if (!footer) footer = record;
        continue;
      }
      if (footer || !fits) refuseWidth(footer ? *footer : record);
      visit(record);
      ++table_.rowCount;
    }
  }

  void startSegment(std::string_view label) {
    std::vector<TableSegment>& segments = table_.segments;
    if (segments.empty()) segments.emplace_back();
    if (segments.back().firstRow < table_.rowCount) segments.push_back({table_.rowCount, ""});
    segments.back().label = label;
  }

  /// Whether the record is the header again, as happens where files were concatenated.
  [[nodiscard]] bool repeatsHeader(const TextRecord& record) const {
    const auto isName = [](const std::string& name, const TextField& field) { return name == field.text; };
    return table_.hasNames && record.fields.size() >= heading_.names.size() &&
           std::equal(heading_.names.begin(), heading_.names.end(), record.fields.begin(), isName);
  }

  [[noreturn]] void refuseWidth(const TextRecord& record) const {
    const size_t width = table_.columns.size();
    const size_t found = record.fields.size() < width ? record.fields.size() : record.filledWidth();
    refuse("Line ", record.line, " has ", found, found == 1 ? " field" : " fields", " between ",
           separatorName(dialect_.separator), ", but the table has ", width,
           " columns: ", excerpt(record.text), ". Mend the line, or put # before it.");
  }

  void addNumbersOf(const TextRecord& row) {
    const size_t width = table_.columns.size();
    if ((table_.rowCount + 1) * width > mostTableFields) {
      refuse("By line ", row.line, " it has more than ", mostTableFields,
             " fields, which is the limit. Remove columns, or thin the rows.");
    }
    for (size_t i = 0; i < width; ++i) {
      TableColumn& column = table_.columns[i];
      const TextField& field = row.fields[i];
      if (field.isQuoted) noteSwallowedRow(row, field.text);
      if (column.isText()) continue;
      if (const auto number = parseNumber(field.text, dialect_.style)) {
        column.numbers.push_back(*number);
        continue;
      }
      column.numbers = std::vector<double>();
      column.fault =
          joinText("Line ", row.line, " has ", excerpt(field.text), " in the column ", excerpt(column.name),
                   isNumber(field.text)
                       ? ", whose point or comma is in doubt. Set DecimalMark, and use one throughout."
                       : ", which is not a plain number. Mend it, or write NA for a missing value.");
    }
  }

  /// Two stray quotes, such as ditto marks, turn all the rows between them into one quoted field. This warns,
  /// once, if the second line of a field looks like a row.
  void noteSwallowedRow(const TextRecord& row, std::string_view field) {
    const size_t lineEnd = field.find('\n');
    if (hasNotedQuotes_ || lineEnd == std::string_view::npos) return;
    TextRecord inner;
    RecordReader(field.substr(lineEnd), dialect_.separator).next(inner);
    if (inner.numberCount() < 2) return;
    hasNotedQuotes_ = true;
    table_.warnings.push_back(joinText(
        "A quote on line ", row.line, " opens a field that takes in the next line, which looks like a row."));
  }

  /// A column may turn out to be text only in its last row. So texts are collected in a second pass, which
  /// saves storing strings for the columns of numbers.
  void readTextColumns(const Progress& progress) {
    std::vector<TableColumn>& columns = table_.columns;
    if (std::any_of(columns.begin(), columns.end(), std::mem_fn(&TableColumn::isText))) {
      forRows(progress, [&](const TextRecord& row) {
        for (size_t i = 0; i < columns.size(); ++i) {
          if (columns[i].isText()) columns[i].texts.push_back(row.fields[i].unescaped());
        }
      });
    }
    for (TableColumn& column : columns) {
      const std::vector<std::string>& texts = column.texts;
      const auto filled = std::count_if(texts.begin(), texts.end(), std::not_fn(meansMissing));
      column.resemblesNumbers = 2 * std::count_if(texts.begin(), texts.end(), isMisspeltNumber) > filled;
    }
  }

  void describe() {
    table_.description =
        joinText(separatorName(dialect_.separator), ", decimal ",
                 dialect_.style.decimalMark == '.' ? "point" : "comma",
                 table_.hasNames ? joinText(", names on line ", heading_.nameLine) : ", no names",
                 ", data from line ", heading_.firstDataLine);
  }

  std::string_view text_;
  size_t skippedLines_;
  Dialect dialect_;
  Heading heading_;
  Table table_;
  bool hasNotedQuotes_ = false;
};

}  // namespace

Table readDelimitedTable(std::string_view text, const TableFormat& format, const Progress& progress) {
  return DelimitedReader(text, format).read(progress);
}

}  // namespace simplex_splines
