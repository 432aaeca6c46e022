#include "Formats/Tables/PointNumbers.h"

#include <cmath>

#include "Formats/Tables/LeadingRows.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

/// The finite numbers among the first rows of a column.
class LeadingNumbers {
 public:
  LeadingNumbers(const TableColumn& column, Ranks& ranks) {
    for (const double key : leadingKeysOf(column, ranks)) {
      // A few points may have names, such as CP1, whose keys are negative.
      if (std::isfinite(key) && (!column.isText() || key >= 0)) numbers_.push_back(key);
      ++rowCount_;
    }
  }

  [[nodiscard]] size_t count() const { return numbers_.size(); }
  [[nodiscard]] double least() const { return quantileOf(numbers_, 0); }
  [[nodiscard]] double magnitude() const { return std::abs(quantileOf(numbers_, 0.5)); }
  [[nodiscard]] double spread() const { return quantileOf(numbers_, 1) - least(); }
  [[nodiscard]] double reach() const { return std::max(-least(), quantileOf(numbers_, 1)); }

  [[nodiscard]] bool hasAtMostDecimals(int decimals) const {
    const double scale = std::pow(10.0, decimals);
    constexpr double roundingError = 1e-14;
    return std::all_of(numbers_.begin(), numbers_.end(), [&](double number) {
      return std::abs(number * scale - std::round(number * scale)) <=
             roundingError * std::abs(number * scale);
    });
  }

  /// Whether most rows have a number, and the numbers are whole, not negative, and hardly ever repeated.
  [[nodiscard]] bool canIdentifyRows() const {
    // A point is sometimes shot twice, whereas at least half of a lattice's x are repeats.
    constexpr double mostRepeatedShare = 0.2;
    const std::vector<double> gaps = sortedGaps();
    const auto repeats = static_cast<double>(std::count(gaps.begin(), gaps.end(), 0));
    return 2 * count() > rowCount_ && least() >= 0 && hasAtMostDecimals(0) &&
           repeats <= mostRepeatedShare * static_cast<double>(count());
  }

  [[nodiscard]] bool isMostlyConsecutive() const { return count() < 2 || quantileOf(sortedGaps(), 0.5) == 1; }

  [[nodiscard]] bool isMonotonic() const {
    return std::is_sorted(numbers_.begin(), numbers_.end()) ||
           std::is_sorted(numbers_.rbegin(), numbers_.rend());
  }

  /// The mean size of the first, second or higher differences between successive rows.
  [[nodiscard]] double meanDifference(int order) const {
    std::vector<double> differences = numbers_;
    for (int i = 0; i < order; ++i) differences = stepsOf(std::move(differences));
    double mean = 0;
    for (const double difference : differences) mean += std::abs(difference) / countOf(differences);
    return mean;
  }

 private:
  static std::vector<double> stepsOf(std::vector<double> numbers) {
    std::adjacent_difference(numbers.begin(), numbers.end(), numbers.begin());
    if (!numbers.empty()) numbers.erase(numbers.begin());
    return numbers;
  }

  [[nodiscard]] std::vector<double> sortedGaps() const {
    std::vector<double> sorted = numbers_;
    std::sort(sorted.begin(), sorted.end());
    return stepsOf(std::move(sorted));
  }

  std::vector<double> numbers_;
  size_t rowCount_ = 0;
};

/// Whether the two columns could be the x and y of a path: x keeps its direction, and y bends little.
bool tracesTrack(const LeadingNumbers& x, const LeadingNumbers& y) {
  // A path that zigzags at 45 degrees changes its step in y by twice its step in x.
  constexpr double sharpestBend = 2;
  // Second differences are 1.7 times the first for scattered points, 1.4 times for a random walk, and smaller
  // than the first along a curve.
  return x.isMonotonic() &&
         y.meanDifference(2) <= std::max(sharpestBend * x.meanDifference(1), y.meanDifference(1));
}

/// Whether the two columns have a false origin, as site grids and projections do, that sets them off from the
/// height.
bool resemblesSiteGrid(const LeadingNumbers& first, const LeadingNumbers& second, double height) {
  // Site grids customarily start at 1000 or more, and the points lie on both sides of that.
  constexpr double leastFalseOrigin = 900;
  return std::min(first.magnitude(), second.magnitude()) > std::max(leastFalseOrigin, height);
}

/// Whether the two columns could be degrees, which need more decimals than a height in millimetres.
bool resemblesDegrees(const LeadingNumbers& first, const LeadingNumbers& second,
                      const LeadingNumbers& height) {
  // Over a wider area, scattered points are not mistaken for a track in the first place.
  constexpr double widestSpread = 4;
  return std::max(first.spread(), second.spread()) <= widestSpread &&
         std::max(first.reach(), second.reach()) <= 360 && !first.hasAtMostDecimals(3) &&
         !second.hasAtMostDecimals(3) && height.hasAtMostDecimals(3);
}

}  // namespace

bool startsWithPointNumbers(const Table& table, Ranks& ranks) {
  const std::vector<TableColumn>& columns = table.columns;
  const auto isWords = [](const TableColumn& column) { return column.isText() && !column.resemblesNumbers; };
  if (columns.size() < 4 || isWords(columns[1]) || isWords(columns[2])) return false;
  const LeadingNumbers numbers(columns[0], ranks);
  if (!numbers.canIdentifyRows()) return false;
  const LeadingNumbers first(columns[1], ranks);
  const LeadingNumbers second(columns[2], ranks);
  // In UTM, a northing is at most about 60 times its easting.
  constexpr double mostCoordinateRatio = 100;
  if (first.reach() > mostCoordinateRatio * second.reach()) return false;
  const bool counts = numbers.least() >= 1 && numbers.isMostlyConsecutive();
  if (isWords(columns[3])) return counts && resemblesSiteGrid(first, second, 0);

  const LeadingNumbers height(columns[3], ranks);
  if (height.count() == 0) return false;
  // The two coordinates of a pair are written alike, so a whole x does not go with a fractional y.
  const bool pairsLater = !first.hasAtMostDecimals(0) && !second.hasAtMostDecimals(0);
  if (pairsLater && !tracesTrack(numbers, first)) return true;
  // What could be a track takes further evidence.
  const bool isDescribed = columns.size() == 5 && isWords(columns[4]);
  const bool isOnSiteGrid = resemblesSiteGrid(first, second, height.magnitude());
  const bool hasUnevenGaps = numbers.meanDifference(2) > 0;
  if (pairsLater && isDescribed && (counts || hasUnevenGaps || isOnSiteGrid)) return true;
  const bool isSmall =
      numbers.least() >= 1 && numbers.reach() < std::min(first.magnitude(), second.magnitude());
  if (isOnSiteGrid && (counts || (pairsLater && isSmall))) return true;
  return counts && resemblesDegrees(first, second, height);
}

bool holdsSerialNumbers(const TableColumn& column, Ranks& ranks) {
  // Set by judgement: a handful of counts or scores may well be distinct and consecutive.
  constexpr size_t fewestSerialNumbers = 10;
  const LeadingNumbers numbers(column, ranks);
  return numbers.count() >= fewestSerialNumbers && numbers.canIdentifyRows() && numbers.isMostlyConsecutive();
}

bool holdsPointCodes(const TableColumn& column, Ranks& ranks) {
  return LeadingNumbers(column, ranks).hasAtMostDecimals(0);
}

}  // namespace simplex_splines
