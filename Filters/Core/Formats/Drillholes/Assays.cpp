#include "Formats/Drillholes/Assays.h"

#include <cmath>
#include <set>

#include "Formats/Tables/NameChoice.h"
#include "Formats/Tables/NoData.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

enum class AssayBound { Exact, Below, Above };

/// Removes the sign of a limit from the start of a field.
AssayBound takeBound(std::string& field) {
  for (const std::string_view sign : {"<=", "<", "\u2264", ">=", ">", "\u2265"}) {
    if (!startsWith(field, sign)) continue;
    const std::string limit(trimmed(std::string_view(field).substr(sign.size())));
    if (!isNumber(limit)) break;
    field = limit;
    return isOneOf(sign, {"<=", "<", "\u2264"}) ? AssayBound::Below : AssayBound::Above;
  }
  return AssayBound::Exact;
}

/// Whether most fields are numbers. A laboratory's words count for neither side, since they may fill most of
/// a column of gold assays.
bool holdsAssays(const std::vector<std::string>& fields) {
  std::ptrdiff_t lead = 0;
  for (const std::string& field : fields) {
    if (isNumber(field)) {
      ++lead;
    } else if (!meansMissing(field) && !lists(" bd bdl bld b.d. b.d.l. <dl <lod lod nd n.d. n/d ns n.s. n/s "
                                              "nss is i/s ins lnr nr tr trace x ",
                                              lowerCase(field))) {
      --lead;
    }
  }
  return lead > 0;
}

struct DetectionRule {
  double shareOfLimit;
  const char* words;
};

DetectionRule detectionRuleOf(BelowDetection choice) {
  // In the order of BelowDetection.
  const DetectionRule rules[] = {
      {0.5, "half the limit"}, {1, "the limit"}, {0, "0"}, {std::nan(""), "missing"}};
  return rules[static_cast<int>(choice)];
}

/// The column as numbers, if it is one of assays that some fields have made text.
std::optional<TableColumn> assaysInText(DrillTable& table, size_t place, BelowDetection choice) {
  const TableColumn& source = table.table().columns[place];
  std::vector<std::string> fields = source.texts;
  std::vector<AssayBound> bounds;
  bounds.reserve(fields.size());
  for (std::string& field : fields) bounds.push_back(takeBound(field));
  if (!holdsAssays(fields)) {
    if (source.resemblesNumbers && !namesIntervalBookkeeping(source.name))
      table.report().warn(table.about(source.fault + " The column was read as text."));
    return std::nullopt;
  }

  const DetectionRule rule = detectionRuleOf(choice);
  const std::string below = table.about(joinText("Assays below a detection limit were read as ", rule.words,
                                                 ". Set BelowDetection to change that."));
  const std::string above = table.about("Assays above a limit were read as the limit.");
  const std::string unread = table.about("Text among numbers was read as missing.");
  TableColumn assays{source.name, {}, {}, {}};
  for (const std::optional<double> number : table.parse(fields, place)) {
    const size_t row = assays.numbers.size();
    const bool isBelow = bounds[row] == AssayBound::Below;
    assays.numbers.push_back(number.value_or(std::nan("")) * (isBelow ? rule.shareOfLimit : 1));
    if (number && bounds[row] == AssayBound::Exact) continue;
    table.report().warn(!number   ? unread
                        : isBelow ? below
                                  : above,
                        table.row(row), table.shown(row, place) + " in " + excerpt(source.name));
  }
  return assays;
}

/// Databases often write -0.01 for "<0.01", and -1 or -99 for no assay. Such codes take few values, unlike a
/// quantity that really has both signs.
void warnOfNegativeCodes(const DrillTable& table, const TableColumn& column) {
  // Set by judgement: a few detection limits over the years, and a code or two.
  constexpr size_t mostCodes = 5;
  std::set<double> codes;
  std::set<double> grades;
  for (const double number : column.numbers) {
    if (number < 0 && codes.size() <= mostCodes) codes.insert(number);
    if (number > 0 && grades.size() <= mostCodes) grades.insert(number);
  }
  if (codes.size() > mostCodes || grades.size() <= codes.size()) return;
  const std::string text = table.about(
      "Negative assays were kept as numbers. If they are codes, such as for a detection limit, list them in "
      "NoDataValue.");
  for (size_t row = 0; row < column.numbers.size(); ++row) {
    if (column.numbers[row] < 0)
      table.report().warn(text, table.row(row), joinText(column.numbers[row], " in ", excerpt(column.name)));
  }
}

bool mayBeAssay(const TableColumn& column) {
  return !namesLoggedClasses(column.name) && !namesIntervalBookkeeping(column.name) &&
         !column.isBookkeeping &&
         std::any_of(column.numbers.begin(), column.numbers.end(), [](double v) { return std::isfinite(v); });
}

std::optional<size_t> requestedAssay(const DrillTable& table, const std::string& wanted,
                                     const std::vector<TableColumn>& columns) {
  if (lowerCase(wanted) == "none") return std::nullopt;
  std::vector<std::string> names;
  for (const TableColumn& column : table.table().columns) names.push_back(column.name);
  const std::string& name = names[placeOfName(wanted, names, "ValueColumn", "columns")];
  for (size_t i = 0; i < columns.size(); ++i) {
    if (columns[i].name != name) continue;
    if (columns[i].isText()) refuse("ValueColumn is ", excerpt(name), ", which holds text, not numbers.");
    return i;
  }
  refuse("ValueColumn is ", excerpt(name), ", which holds the holes or their depths.");
}

std::optional<size_t> guessedAssay(const DrillTable& table, const std::vector<TableColumn>& columns) {
  const auto first = std::find_if(columns.begin(), columns.end(), mayBeAssay);
  if (first == columns.end()) {
    table.report().note(
        table.about("No column looks like an assay. Set ValueColumn, or Values of a fit, to choose one."));
    return std::nullopt;
  }
  if (std::any_of(first + 1, columns.end(), mayBeAssay))
    table.report().note(table.about(joinText("The value is the first assay, ", excerpt(first->name),
                                             ". Set ValueColumn to change that.")));
  return first - columns.begin();
}

}  // namespace

Assays readAssays(DrillTable& table, const DrillOptions& options) {
  Table measured;
  for (size_t place = 0; place < table.table().columns.size(); ++place) {
    if (table.hasRole(place)) continue;
    const TableColumn& source = table.table().columns[place];
    const bool isValue = lowerCase(source.name) == lowerCase(options.columns.value);
    const bool staysText = !isValue && (namesSampleLabels(source.name) || namesLoggedClasses(source.name));
    std::optional<TableColumn> assays;
    if (source.isText() && !staysText) assays = assaysInText(table, place, options.belowDetection);
    measured.columns.push_back(std::move(assays).value_or(source));
    // Data frames write their row numbers as a first column without a name.
    measured.columns.back().isBookkeeping = place == 0 && table.table().hasNames && source.name == "Column 1";
  }
  const std::string& wanted = options.columns.value;
  // A column that holds only no-data markers is not to be the guess, so that comes after they are blanked.
  const size_t noColumn = measured.columns.size();
  ColumnChoice choice{noColumn, noColumn, {}, {}, {}};
  if (!wanted.empty()) {
    choice.value = requestedAssay(table, wanted, measured.columns);
  } else if (const auto first = std::find_if(measured.columns.begin(), measured.columns.end(), mayBeAssay);
             first != measured.columns.end()) {
    choice.value = first - measured.columns.begin();
  }
  blankNoData(measured, choice, options.noDataValues, Ranks::alone());
  table.tell(measured);
  if (wanted.empty()) choice.value = guessedAssay(table, measured.columns);
  for (const TableColumn& column : measured.columns) {
    if (mayBeAssay(column)) warnOfNegativeCodes(table, column);
  }
  return {std::move(measured.columns), choice.value};
}

}  // namespace simplex_splines
