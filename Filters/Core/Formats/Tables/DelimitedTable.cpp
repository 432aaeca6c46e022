#include "Formats/Tables/ColumnMarks.h"
#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/Heading.h"
#include "Formats/Tables/LabelledTable.h"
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

/// In surveyors' files, the description follows the point number and three coordinates.
constexpr size_t descriptionPlace = 4;

/// Whether rows of four numbers end in a description that some lack, or that blanks part into several fields.
bool hasUnevenDescriptions(const Dialect& dialect, const Heading& heading) {
  const std::vector<bool>& isNumeric = dialect.isNumeric;
  if (heading.nameLine > 0 ||
      std::find(isNumeric.begin(), isNumeric.end(), false) - isNumeric.begin() != descriptionPlace)
    return false;
  bool isUneven = false;
  bool hasWords = false;
  for (const TextRecord& record : dialect.sample) {
    if (record.line < heading.firstDataLine || record.filledWidth() < descriptionPlace ||
        record.numberCount() < 2)
      continue;
    const size_t width = record.filledWidth();
    if (width > descriptionPlace + 1 && dialect.separator != blankSeparator) return false;
    isUneven = isUneven || !record.fits(isNumeric.size());
    if (width == descriptionPlace) continue;
    const std::string_view description = record.fields[descriptionPlace].text;
    hasWords = hasWords || !(startsLikeNumber(description) || meansMissing(description));
  }
  return isUneven && hasWords;
}

/// Makes one field of all that follows the coordinates.
void gatherDescription(TextRecord& row) {
  const size_t width = row.filledWidth();
  if (width < descriptionPlace) return;
  if (width > descriptionPlace + 1) {
    std::string_view& first = row.fields[descriptionPlace].text;
    const std::string_view last = row.fields[width - 1].text;
    first = {first.data(), static_cast<size_t>(last.data() + last.size() - first.data())};
  }
  row.fields.resize(descriptionPlace + 1);
}

std::string faultOfField(size_t line, std::string_view field, const TableColumn& column) {
  return joinText("Line ", line, " has ", excerpt(field), " in the column ", excerpt(column.name),
                  isNumber(field)
                      ? ", whose point or comma is in doubt. Set DecimalMark, and use one throughout."
                      : ", which is not a plain number. Mend it, or write NA for a missing value.");
}

const char* decimalMarkName(char mark) { return mark == '.' ? "point" : "comma"; }

class DelimitedReader {
 public:
  DelimitedReader(std::string_view text, const TableFormat& format)
      : text_(text),
        skippedLines_(format.skippedLines),
        dialect_(detectDialect(text, format)),
        heading_(findHeading(dialect_)),
        gathersDescriptions_(hasUnevenDescriptions(dialect_, heading_)) {
    if (gathersDescriptions_) heading_.names.resize(descriptionPlace + 1);
  }

  LabelledTable read(const LabelChoice& chooseLabels, const Progress& progress) {
    table_.hasNames = heading_.nameLine > 0;
    for (const std::string& name : usableNames(heading_.names)) table_.columns.emplace_back().name = name;
    for (const size_t place : chooseLabels(table_))
      table_.columns[place].fault =
          joinText("The column ", excerpt(table_.columns[place].name), " holds names.");
    for (const TableColumn& column : table_.columns) holdsLabels_.push_back(column.isText());
    if (!heading_.warning.empty()) table_.warnings.push_back(heading_.warning);
    if (dialect_.mayGroupWithPoints) {
      table_.warnings.emplace_back(
          "Numbers such as 1.234 were read as fractions. If their point groups thousands, set DecimalMark to "
          "Comma.");
    }
    if (dialect_.mayGroupWithCommas) {
      table_.notes.emplace_back(
          "Numbers such as 1,234 were read as fractions. If their comma groups thousands, set DecimalMark to "
          "Point.");
    }
    forRows(progress.part(0, 0.7), [&](const TextRecord& row) { addNumbersOf(row); });
    readTextColumns(progress.part(0.7, 1));
    describe();
    return {std::move(table_), std::move(lines_), dialect_.style};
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
      if (gathersDescriptions_ &&
          (dialect_.separator == blankSeparator || record.filledWidth() <= descriptionPlace) &&
          record.numberCount() >= 2)
        gatherDescription(record);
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
      column.fault = faultOfField(row.line, field.text, column);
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
    table_.warnings.push_back(joinText("A quote on line ", row.line,
                                       " opens a field that takes in the next line, which looks like a row. "
                                       "That row may be lost: check for a missing closing quote."));
  }

  /// A column may turn out to be text only in its last row. So texts are collected in a second pass, which
  /// saves storing strings for the columns of numbers.
  void readTextColumns(const Progress& progress) {
    std::vector<TableColumn>& columns = table_.columns;
    if (std::any_of(columns.begin(), columns.end(), std::mem_fn(&TableColumn::isText))) {
      forRows(progress, [&](const TextRecord& row) {
        lines_.push_back(row.line);
        for (size_t i = 0; i < columns.size(); ++i) {
          if (columns[i].isText()) columns[i].texts.push_back(row.fields[i].unescaped());
        }
      });
    }
    for (size_t i = 0; i < columns.size(); ++i) {
      if (holdsLabels_[i]) continue;
      TableColumn& column = columns[i];
      const std::vector<std::string>& texts = column.texts;
      const auto filled = std::count_if(texts.begin(), texts.end(), std::not_fn(meansMissing));
      column.resemblesNumbers = 2 * std::count_if(texts.begin(), texts.end(), isMisspeltNumber) > filled;
      if (column.resemblesNumbers && !dialect_.style.isCertain) readInOwnStyle(column);
    }
    if (hasMixedMarks_) warnOfUnsettledColumns();
  }

  /// Gives a column that the table's decimal mark does not suit a second reading, with the marks that it
  /// shows.
  void readInOwnStyle(TableColumn& column) {
    const std::optional<NumberStyle> style = styleShownBy(column.texts, column.name);
    if (!style) return;
    std::vector<double> numbers;
    for (const std::string& text : column.texts) {
      const std::optional<double> number = parseNumber(text, *style);
      if (!number) {
        column.fault = faultOfField(lines_[numbers.size()], text, column);
        return;
      }
      numbers.push_back(*number);
    }
    const bool differs = style->decimalMark != dialect_.style.decimalMark;
    hasMixedMarks_ = hasMixedMarks_ || differs;
    table_.notes.push_back(joinText(excerpt(column.name), " was read with a decimal ",
                                    decimalMarkName(style->decimalMark),
                                    differs ? ", unlike other columns" : " and grouped thousands",
                                    ", as its fields show. Set DecimalMark to allow only one mark."));
    column = {column.name, std::move(numbers), {}, {}};
  }

  /// Where the columns differ in their marks, the others say nothing about one whose fields are all
  /// like 1.234.
  void warnOfUnsettledColumns() {
    const char mark = dialect_.style.decimalMark;
    for (size_t i = 0; i < table_.columns.size(); ++i) {
      std::vector<std::string> fields;
      for (const TextRecord& row : dialect_.sample) {
        if (row.line >= heading_.firstDataLine && i < row.fields.size())
          fields.emplace_back(row.fields[i].text);
      }
      const TableColumn& column = table_.columns[i];
      const auto marked = std::find_if(fields.begin(), fields.end(), [&](const std::string& field) {
        return field.find(mark) != std::string::npos;
      });
      if (column.isText() || marked == fields.end() || styleShownBy(fields, column.name)) continue;
      table_.warnings.push_back(
          joinText(excerpt(*marked), " in ", excerpt(column.name),
                   " was read as a fraction, but the table has both decimal marks. If its ",
                   decimalMarkName(mark), " groups thousands, use one mark throughout and set DecimalMark."));
    }
  }

  void describe() {
    table_.description =
        joinText(separatorName(dialect_.separator), ", decimal ",
                 hasMixedMarks_ ? "point and comma" : decimalMarkName(dialect_.style.decimalMark),
                 table_.hasNames ? joinText(", names on line ", heading_.nameLine) : ", no names",
                 ", data from line ", heading_.firstDataLine);
  }

  std::string_view text_;
  size_t skippedLines_;
  Dialect dialect_;
  Heading heading_;
  bool gathersDescriptions_;
  Table table_;
  std::vector<bool> holdsLabels_;
  std::vector<size_t> lines_;  ///< of each row, if some column is text
  bool hasMixedMarks_ = false;
  bool hasNotedQuotes_ = false;
};

}  // namespace

Table readDelimitedTable(std::string_view text, const TableFormat& format, const Progress& progress) {
  return readLabelledTable(
             text, format, [](const Table&) { return std::vector<size_t>(); }, progress)
      .table;
}

LabelledTable readLabelledTable(std::string_view text, const TableFormat& format,
                                const LabelChoice& chooseLabels, const Progress& progress) {
  return DelimitedReader(text, format).read(chooseLabels, progress);
}

}  // namespace simplex_splines
