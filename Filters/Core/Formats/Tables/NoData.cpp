#include "Formats/Tables/NoData.h"

#include <cmath>
#include <limits>
#include <map>

#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

constexpr double usualMarkers[] = {-999,   -999.9,  -999.25, -999.99, -9999, -9999.9,   -9999.99,
                                   -99999, -999999, -32768,  -32767,  9999,  9999.9,    9999.99,
                                   99999,  999999,  1e30,    -1e30,   1e31,  1.70141e38};

/// How a marker relates to the other finite numbers of a column. It is Absent if it does not occur, and Alone
/// if there are no others. It is Apart if its distance from their range exceeds the width of that range, or
/// if it is negative and none of them is. Otherwise it is AtEnd if it lies outside their range and occurs
/// more than once, and Among in all remaining cases.
enum class Standing { Absent, Among, AtEnd, Apart, Alone };

Standing standingOf(double marker, const std::vector<double>& numbers, Ranks& ranks) {
  const auto count = ranks.sum(std::count(numbers.begin(), numbers.end(), marker));
  if (count == 0) return Standing::Absent;
  double least = std::numeric_limits<double>::infinity();
  double greatest = -least;
  for (const double number : numbers) {
    if (number == marker || !std::isfinite(number)) continue;
    least = std::min(least, number);
    greatest = std::max(greatest, number);
  }
  least = -ranks.maximum(-least);
  greatest = ranks.maximum(greatest);
  if (least > greatest) return Standing::Alone;
  const double gap = std::max(least - marker, marker - greatest);
  if (gap > greatest - least || (marker < 0 && least >= 0)) return Standing::Apart;
  return gap > 0 && count > 1 ? Standing::AtEnd : Standing::Among;
}

void blank(double marker, TableColumn& column) {
  std::replace(column.numbers.begin(), column.numbers.end(), marker,
               std::numeric_limits<double>::quiet_NaN());
}

/// Replaces a marker that the user did not name in the columns where it stands apart. If there is such a
/// column, it is also replaced in the columns that hold nothing else. A doubtful case in the value column is
/// kept as a number, with a warning.
void blankUsualMarker(double marker, Table& table, const ColumnChoice& choice, Ranks& ranks) {
  std::map<Standing, std::vector<size_t>> columns;
  for (size_t i = 0; i < table.columns.size(); ++i)
    columns[standingOf(marker, table.columns[i].numbers, ranks)].push_back(i);
  const auto standsAs = [&](Standing standing) {
    return std::count(columns[standing].begin(), columns[standing].end(), choice.value) > 0;
  };
  const std::vector<size_t>& apart = columns[Standing::Apart];
  if (!apart.empty()) {
    for (const Standing standing : {Standing::Apart, Standing::Alone}) {
      for (const size_t i : columns[standing]) blank(marker, table.columns[i]);
    }
    table.warnings.push_back(joinText(marker, " was read as a missing value in ",
                                      excerpt(table.columns[apart[0]].name),
                                      apart.size() > 1 ? " and other columns" : "",
                                      ". Set NoDataValue to confirm that, or to another number to keep it."));
  }
  if (standsAs(Standing::AtEnd) || (apart.empty() ? standsAs(Standing::Alone) : standsAs(Standing::Among))) {
    table.warnings.push_back(joinText(marker, " was read as a number in ",
                                      excerpt(table.columns[*choice.value].name),
                                      ". If it marks missing values, set NoDataValue."));
  }
}

}  // namespace

void blankNoData(Table& table, const ColumnChoice& choice, const std::vector<double>& markers, Ranks& ranks) {
  if (markers.empty()) {
    for (const double marker : usualMarkers) blankUsualMarker(marker, table, choice, ranks);
  }
  for (const double marker : markers) {
    for (size_t i = 0; i < table.columns.size(); ++i) {
      // A marker such as 0 can be a real coordinate, and the points on an axis must not be lost to it.
      const bool isCoordinate = (i == choice.x || i == choice.y || i == choice.z) && i != choice.value;
      if (!isCoordinate || standingOf(marker, table.columns[i].numbers, ranks) == Standing::Apart)
        blank(marker, table.columns[i]);
    }
  }
}

}  // namespace simplex_splines
