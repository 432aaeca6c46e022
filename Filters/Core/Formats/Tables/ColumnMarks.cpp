#include "Formats/Tables/ColumnMarks.h"

#include <algorithm>
#include <cmath>

#include "Formats/Tables/ColumnNames.h"

namespace simplex_splines {
namespace {

/// What the fields of a column say for one decimal mark.
struct MarkEvidence {
  MarkEvidence(const std::vector<std::string>& fields, char decimalMark, bool holdsDegrees) {
    const char otherMark = decimalMark == '.' ? ',' : '.';
    for (const std::string& field : fields) {
      const std::optional<double> number = parseNumber(field, {decimalMark, true});
      if (!number || !std::isfinite(*number)) continue;
      if (!parseNumber(field, {decimalMark, false})) {
        largestInDoubt = std::max(largestInDoubt, std::abs(*number));
        continue;
      }
      largestClear = std::max(largestClear, std::abs(*number));
      // No angle has thousands.
      const bool isAngle = holdsDegrees && field.find(decimalMark) != std::string::npos;
      isShown = isShown || isAngle || !parseNumber(field, {otherMark, true});
      showsGroups = showsGroups || field.find(otherMark) != std::string::npos;
    }
  }

  /// Among 1.5 and 2.5, a field 1,234 is more likely a slip than a thousand. So it counts as grouped only if
  /// another field is plainly grouped, or if that gives it the size of the others.
  [[nodiscard]] bool settlesGroups() const {
    // The two readings differ by a factor of 1000, so one of 10 leaves a wide margin.
    constexpr double sameSizeFactor = 10;
    return showsGroups || largestInDoubt <= sameSizeFactor * largestClear;
  }

  bool isShown = false;  ///< whether some field is a number with this mark only
  bool showsGroups = false;
  double largestClear = 0;
  double largestInDoubt = 0;
};

}  // namespace

std::optional<NumberStyle> styleShownBy(const std::vector<std::string>& fields, std::string_view columnName) {
  const MarkEvidence point(fields, '.', namesDegrees(columnName));
  const MarkEvidence comma(fields, ',', namesDegrees(columnName));
  if (point.isShown == comma.isShown) return std::nullopt;
  return point.isShown ? NumberStyle{'.', point.settlesGroups()} : NumberStyle{',', comma.settlesGroups()};
}

}  // namespace simplex_splines
