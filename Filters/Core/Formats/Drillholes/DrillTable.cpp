#include "Formats/Drillholes/DrillTable.h"

#include <cmath>
#include <iomanip>

#include "Formats/Tables/ColumnMarks.h"
#include "Formats/Tables/Decoding.h"
#include "Formats/Tables/NameChoice.h"
#include "Formats/Tables/NoData.h"
#include "Formats/Tables/SurveyTable.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// Holes are sometimes called #1, #2 and so on. Their rows read as comments, and would go unnoticed.
size_t countRowsReadAsComments(std::string_view text) {
  size_t count = 0;
  for (size_t i = 0; i + 1 < text.size(); ++i) {
    const bool startsLine = i == 0 || text[i - 1] == '\n' || text[i - 1] == '\r';
    if (startsLine && text[i] == '#' && isDigit(text[i + 1])) ++count;
  }
  return count;
}

}  // namespace

DrillTable::DrillTable(DrillFile file, const DrillColumnQuery& holes, const DrillOptions& options,
                       DrillReading& reading, const Progress& progress)
    : name_(std::move(file.name)), options_(options), reading_(reading) {
  const DecodedText decoded = decodeText(std::move(file.bytes));
  parsed_ = readLabelledTable(
      decoded.text, options.format, [&](const Table& named) { return chooseLabels(named, holes); }, progress);
  dropRowOfTotals(parsed_.table);
  reading.rowsLeftOut += parsed_.lines.size() - table().rowCount;
  reading.formats.push_back(about(decoded.encoding + ", " + table().description));
  tell(table());
  if (const size_t count = countRowsReadAsComments(decoded.text); count > 0) {
    report().warn(about(joinText("Lines that start with # and a digit are read as comments, ", count,
                                 " in all. If they name holes, put the names in double quotes.")));
  }
}

std::vector<size_t> DrillTable::chooseLabels(const Table& named, const DrillColumnQuery& holes) {
  for (const TableColumn& column : named.columns) names_.push_back(column.name);
  hasNames_ = named.hasNames;
  holeColumn_ = require(holes);
  std::vector<size_t> labels;
  for (size_t i = 0; i < names_.size(); ++i) {
    const bool isValue = lowerCase(names_[i]) == lowerCase(options_.columns.value);
    if (i == holeColumn_ || (namesSampleLabels(names_[i]) && !isValue)) labels.push_back(i);
  }
  return labels;
}

std::optional<size_t> DrillTable::guessByName(const DrillColumnQuery& query) const {
  DrillMatch best = DrillMatch::None;
  std::vector<size_t> places;
  for (size_t i = 0; i < names_.size(); ++i) {
    const DrillMatch match = hasRole(i) ? DrillMatch::None : matchOfName(names_[i], query.role);
    if (match == DrillMatch::None || match > best) continue;
    if (match < best) places.clear();
    best = match;
    places.push_back(i);
  }
  if (places.empty()) return std::nullopt;
  const std::string choice = joinText(query.property, " is taken to be ", excerpt(names_[places[0]]));
  std::vector<std::string> rivals;
  for (size_t i = 1; i < places.size(); ++i) rivals.push_back(names_[places[i]]);
  if (!rivals.empty()) {
    report().warn(about(choice + ", and not " + listOfNames(rivals) + ". Set it to confirm or change that."));
  } else if (best != DrillMatch::Whole) {
    report().note(about(choice + ". Set it to change that."));
  }
  return places[0];
}

std::optional<size_t> DrillTable::guess(const DrillColumnQuery& query) const {
  if (hasNames_) {
    // The tables of one database mostly call the hole by the same name, which the user may have given.
    if (const auto known = reading_.columns.find("HoleColumn");
        query.role == DrillRole::Hole && known != reading_.columns.end()) {
      const auto namesake = std::find(names_.begin(), names_.end(), known->second);
      if (namesake != names_.end()) return namesake - names_.begin();
    }
    const std::optional<size_t> named = guessByName(query);
    if (named || query.role != DrillRole::Hole) return named;
    report().warn(about(joinText("No column is named like a hole, so the first, ", excerpt(names_[0]),
                                 ", is taken. Set ", query.property, " to confirm or change that.")));
    return 0;
  }
  const std::optional<size_t> place = query.placeWithoutNames;
  if (!place || *place >= names_.size() || hasRole(*place)) return std::nullopt;
  report().warn(
      about("It has no header, so its columns are taken in the usual order: hole, x, y and z of collars; "
            "hole, depth, "
            "azimuth and dip of a survey; hole, from and to of intervals. Give their numbers to confirm or "
            "change that."));
  return place;
}

std::optional<size_t> DrillTable::find(const DrillColumnQuery& query) {
  std::optional<size_t> place;
  if (query.wanted.empty()) {
    place = guess(query);
  } else if (lowerCase(query.wanted) != "none") {
    place = placeOfName(query.wanted, names_, query.property, "columns");
  }
  if (!place) return std::nullopt;
  const auto [role, isNew] = roles_.emplace(*place, query.property);
  // A sample at a point starts and ends at the same depth.
  if (!isNew && !(query.role == DrillRole::To && role->second == "FromColumn"))
    refuse(role->second, " and ", query.property, " are both ", excerpt(names_[*place]), ". Set both.");
  reading_.columns[query.property] = names_[*place];
  return place;
}

size_t DrillTable::require(const DrillColumnQuery& query) {
  const std::optional<size_t> place = find(query);
  if (!place) {
    refuse("No column was found for ", query.property, ". Set that to one of ", listOfNames(names_),
           ", or check that the collars, the survey and the intervals are not swapped.");
  }
  return *place;
}

std::vector<std::optional<double>> DrillTable::parse(const std::vector<std::string>& fields,
                                                     size_t column) const {
  NumberStyle style = parsed_.style;
  if (!style.isCertain) style = styleShownBy(fields, nameOf(column)).value_or(style);
  std::vector<std::optional<double>> numbers;
  for (const std::string& field : fields) {
    const size_t i = numbers.size();
    if (!numbers.emplace_back(parseNumber(field, style)) && isNumber(field)) {
      refuse("Line ", parsed_.lines[i], " has ", shown(i, column), " in the column ", excerpt(nameOf(column)),
             ", whose point or comma is in doubt. Set DecimalMark, and use one throughout.");
    }
  }
  return numbers;
}

std::vector<double> DrillTable::geometryIn(size_t column) {
  const TableColumn& source = table().columns[column];
  Table alone;
  TableColumn& copy = alone.columns.emplace_back(TableColumn{source.name, source.numbers, {}, {}});
  if (source.isText() && std::none_of(source.texts.begin(), source.texts.end(), isNumber))
    refuse(source.fault);
  for (const std::optional<double> number : parse(source.texts, column))
    copy.numbers.push_back(number.value_or(std::nan("")));
  // An assay of 0 may stand for none, but a depth or an azimuth of 0 is always real.
  std::vector<double> markers = options_.noDataValues;
  std::replace(markers.begin(), markers.end(), 0.0, std::nan(""));
  blankNoData(alone, ColumnChoice(), markers, Ranks::alone());
  tell(alone);
  return std::move(copy.numbers);
}

std::string DrillTable::shown(size_t row, size_t column) const {
  const TableColumn& source = table().columns[column];
  if (source.isText()) return excerpt(source.texts[row]);
  return std::isnan(source.numbers[row]) ? "none" : joinText(std::setprecision(12), source.numbers[row]);
}

void DrillTable::leaveOut(size_t i, const std::string& reason, const std::string& detail) {
  report().warn(about(reason), row(i), detail);
  ++reading_.rowsLeftOut;
}

void DrillTable::tell(const Table& told) const {
  for (const std::string& warning : told.warnings) report().warn(about(warning));
  for (const std::string& note : told.notes) report().note(about(note));
}

}  // namespace simplex_splines
