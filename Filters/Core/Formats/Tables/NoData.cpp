#include "Formats/Tables/NoData.h"

#include <cmath>
#include <limits>
#include <map>

#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// The largest come first, because a marker that is still in a column keeps a smaller one from standing
/// apart. They include the limits of double and single precision, Surfer's blank and netCDF's fill value.
constexpr double usualMarkers[] = {
    -1.797693e308, 1.797693e308, -3.4028235e38, 3.4028235e38, -3.4e38,  1.70141e38, -1.70141e38,
    9.96921e36,    -9.96921e36,  1e31,          1e30,         -1e30,    -999999,    999999,
    -99999,        99999,        -32768,        -32767,       -9999.99, 9999.99,    -9999.9,
    9999.9,        -9999,        9999,          -999.99,      -999.9,   -999.25,    -999};

/// How a marker relates to the other finite numbers of a column. It is Absent if it does not occur, and Alone
/// if there are no others. It is Apart if its distance from their range exceeds the width of that range, or
/// if it is negative and none of them is. Otherwise it is AtEnd if it lies outside their range and occurs
/// more than once, and Among in all remaining cases.
enum class Standing { Absent, Among, AtEnd, Apart, Alone };

Standing standingOf(double marker, const std::vector<double>& numbers, Ranks& ranks) {
  const auto isMarker = [spelt = NoDataMarker(marker)](double number) { return spelt.matches(number); };
  const auto count = ranks.sum(std::count_if(numbers.begin(), numbers.end(), isMarker));
  if (count == 0) return Standing::Absent;
  double least = std::numeric_limits<double>::infinity();
  double greatest = -least;
  for (const double number : numbers) {
    if (isMarker(number) || !std::isfinite(number)) continue;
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
  const NoDataMarker spelt(marker);
  for (double& number : column.numbers) {
    if (spelt.matches(number)) number = std::numeric_limits<double>::quiet_NaN();
  }
}

/// The customary markers that lie within the range of some column. That spares a search for each of the
/// others.
std::vector<double> usualMarkersInRangeOf(const Table& table, Ranks& ranks) {
  std::vector<int> isInRange(std::size(usualMarkers));
  for (const TableColumn& column : table.columns) {
    double least = std::numeric_limits<double>::infinity();
    double greatest = -least;
    for (const double number : column.numbers) {
      least = std::min(least, number);
      greatest = std::max(greatest, number);
    }
    for (size_t i = 0; i < isInRange.size() && least <= greatest; ++i)
      isInRange[i] += NoDataMarker(usualMarkers[i]).matches(std::clamp(usualMarkers[i], least, greatest));
  }
  isInRange = ranks.reduced(std::move(isInRange), std::plus<>());
  std::vector<double> markers;
  for (size_t i = 0; i < isInRange.size(); ++i) {
    if (isInRange[i] > 0) markers.push_back(usualMarkers[i]);
  }
  return markers;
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

NoDataMarker::NoDataMarker(double marker) : least_(marker), greatest_(marker) {
  // Single precision holds whole numbers up to this size exactly.
  constexpr double largestExactFloat = 0x1p24;
  const double size = std::abs(marker);
  if (!std::isfinite(marker) || (size <= largestExactFloat && marker == std::round(marker))) return;
  // A huge marker is often printed with only five or six digits, and no measurement comes near it.
  constexpr double hugeFrom = 1e20;
  constexpr double hugeTolerance = 1e-5;
  const double tolerance = size * (size >= hugeFrom ? hugeTolerance : std::numeric_limits<float>::epsilon());
  least_ = std::max(marker - tolerance, std::numeric_limits<double>::lowest());
  greatest_ = std::min(marker + tolerance, std::numeric_limits<double>::max());
}

void blankNoData(Table& table, const ColumnChoice& choice, const std::vector<double>& markers, Ranks& ranks) {
  if (markers.empty()) {
    for (const double marker : usualMarkersInRangeOf(table, ranks))
      blankUsualMarker(marker, table, choice, ranks);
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
