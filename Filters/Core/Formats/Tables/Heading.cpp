#include "Formats/Tables/Heading.h"

#include <set>

#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

using Names = std::vector<std::string>;

/// Counts the kinds of field that a record has in the numeric columns. That tells data from names and units.
struct FieldCensus {
  FieldCensus(const TextRecord& record, const Dialect& dialect) {
    for (size_t i = 0; i < std::min(record.fields.size(), dialect.isNumeric.size()); ++i) {
      const std::string_view text = record.fields[i].text;
      if (!dialect.isNumeric[i] || meansMissing(text)) continue;
      const bool mayBeUnit = text == "1" || startsWith(text, "1/") || startsWith(text, "10^");
      if (isNumber(text)) {
        ++numbers;
      } else {
        ++(startsLikeNumber(text) && !mayBeUnit ? nearNumbers : words);
      }
      ones += text == "1";
    }
  }

  [[nodiscard]] bool isPlainData() const { return numbers >= 2 && words == 0; }
  [[nodiscard]] bool isUnits() const { return words > ones && numbers == ones && nearNumbers == 0; }

  int numbers = 0;
  int nearNumbers = 0;  ///< fields that only start like a number, such as 12.5m
  int words = 0;
  int ones = 0;  ///< fields that are "1", which may be the unit of a dimensionless quantity
};

/// Splits a line into names. Where blanks separate them, a unit in brackets stays with the name before it.
Names namesIn(std::string_view text, char separator) {
  TextRecord record;
  if (!RecordReader(text, separator).next(record)) return {};
  Names names;
  for (size_t i = 0; i < record.filledWidth(); ++i) {
    const std::string name = record.fields[i].unescaped();
    const bool isUnit = separator == blankSeparator && (startsWith(name, "(") || startsWith(name, "["));
    if (isUnit && !names.empty()) {
      names.back() += " " + name;
    } else {
      names.push_back(name);
    }
  }
  return names;
}

/// Positive if the names include one for x and one for y. It is higher if they are exact names.
int coordinateScore(const Names& names) {
  int x = 0;
  int y = 0;
  for (const std::string& name : names) {
    const NameMeaning meaning = meaningOf(name);
    if (meaning.role == ColumnRole::X) x = std::max(x, meaning.isExact() ? 2 : 1);
    if (meaning.role == ColumnRole::Y) y = std::max(y, meaning.isExact() ? 2 : 1);
  }
  return x * y;
}

struct HeaderCandidate {
  const TextRecord* record = nullptr;
  Names names;
  std::pair<int, size_t> score;  ///< the coordinateScore, and then the number of distinct names
};

/// Looks at the records above the data one by one, and keeps the best candidate for the header.
class HeaderSearch {
 public:
  HeaderSearch(const Dialect& dialect, const TextRecord& firstData)
      : dialect_(dialect), firstData_(firstData) {}

  void consider(const TextRecord& record) {
    // A header that was typed by hand does not always use the same separator as the rows.
    for (const char separator : {dialect_.separator, ',', ';', '\t', blankSeparator}) {
      Names names = namesIn(record.text, separator);
      const int coordinates = coordinateScore(names);
      const bool isRow = record.kind == TextRecord::Kind::Row;
      const bool isOwn = isRow && separator == dialect_.separator;
      // The record's text was trimmed of its leading tabs, so the empty names before them are restored.
      if (isOwn && separator == '\t') {
        const auto isFilled = [](const TextField& field) { return !field.text.empty(); };
        const auto& fields = record.fields;
        names.insert(names.begin(), std::find_if(fields.begin(), fields.end(), isFilled) - fields.begin(),
                     "");
      }
      // R writes quoted row names as a first column, with no name above them.
      if (isOwn && names.size() + 1 == dialect_.fieldCount && firstData_.fields[0].isQuoted &&
          firstData_.fields[0].text == "1" && !firstData_.fields[1].isQuoted) {
        names.insert(names.begin(), "row");
      }
      std::set<std::string> distinct(names.begin(), names.end());
      distinct.erase("");
      const HeaderCandidate candidate{&record, names, {coordinates, distinct.size()}};
      const bool fits = names.size() <= dialect_.fieldCount &&
                        (names.size() >= dialect_.isNumeric.size() ||
                         (isOwn && record.fits(dialect_.fieldCount) && separator != blankSeparator));
      const FieldCensus census(record, dialect_);
      const bool isWords = isOwn && census.words >= 2 && census.words > census.numbers + census.nearNumbers;
      if (fits && (coordinates > 0 || isWords)) {
        if (candidate.score > best.score) best = candidate;
      } else if (isRow &&
                 (coordinates > 0 || (isWords && separator != blankSeparator && distinct.size() > 2))) {
        if (candidate.score > misfit.score) misfit = candidate;
      } else if (coordinates > 0) {
        mention = candidate;
      }
    }
  }

  HeaderCandidate best;
  HeaderCandidate misfit;   ///< a line of names whose count does not match the columns
  HeaderCandidate mention;  ///< a comment that names coordinates, but does not fit as a header

 private:
  const Dialect& dialect_;
  const TextRecord& firstData_;
};

}  // namespace

Heading findHeading(const Dialect& dialect) {
  const std::vector<TextRecord>& sample = dialect.sample;
  const auto isRow = [](const TextRecord& record) { return record.kind == TextRecord::Kind::Row; };
  auto data = std::find_if(sample.begin(), sample.end(), [&](const TextRecord& record) {
    return FieldCensus(record, dialect).isPlainData();
  });
  if (data == sample.end()) data = std::find_if(sample.rbegin(), sample.rend(), isRow).base() - 1;

  HeaderSearch search(dialect, *data);
  std::for_each(sample.begin(), data, [&](const TextRecord& record) { search.consider(record); });
  const HeaderCandidate& header = search.best;
  if (const HeaderCandidate& misfit = search.misfit;
      misfit.record != nullptr &&
      (header.record == nullptr || (header.score.first == 0 && misfit.score.first > 0))) {
    refuse("Line ", misfit.record->line, " has ", misfit.names.size(), " names, but the rows from line ",
           data->line, " have ", dialect.isNumeric.size(), " fields between ",
           separatorName(dialect.separator),
           ". Put quotes around fields that hold the separator, or set SkipLines if that line is a title.");
  }

  Heading heading{header.names, header.record == nullptr ? 0 : header.record->line, data->line, ""};
  heading.names.resize(std::max(heading.names.size(), dialect.isNumeric.size()));
  if (header.record == nullptr && search.mention.record != nullptr) {
    heading.warning = joinText("The comment on line ", search.mention.record->line,
                               " names coordinates, but has no name for each column, and was not used. Set "
                               "XColumn and YColumn if they are not the first columns.");
  }
  // A damaged first row must cause an error instead of being skipped as a title. So the data start at the
  // first record that could be a row, which may lie above the first clean one.
  const auto first = std::find_if(sample.begin(), data, [&](const TextRecord& record) {
    if (!isRow(record) || record.line <= heading.nameLine) return false;
    const FieldCensus census(record, dialect);
    if (header.record != nullptr) return !census.isUnits() && record.fields.size() > 1;
    return record.fits(heading.names.size()) &&
           census.numbers + census.nearNumbers >= std::max(1, census.words);
  });
  heading.firstDataLine = first->line;
  return heading;
}

}  // namespace simplex_splines
