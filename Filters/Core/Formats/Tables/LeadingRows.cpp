#include "Formats/Tables/LeadingRows.h"

#include "Formats/Tables/Numbers.h"

namespace simplex_splines {

double keyOfField(const TableColumn& column, size_t row) {
  if (!column.isText()) return column.numbers[row];
  const std::string& text = column.texts[row];
  return parseNumber(text, {}).value_or(-scrambledFraction(std::hash<std::string>()(text)));
}

std::vector<double> leadingKeysOf(const TableColumn& column, Ranks& ranks) {
  // Set by judgement: enough for several lines of a wide lattice, or for several finely sampled casts.
  constexpr std::int64_t leadingRowCount = 20'000;
  const auto ownCount =
      static_cast<std::int64_t>(column.isText() ? column.texts.size() : column.numbers.size());
  std::vector<double> keys(
      std::clamp<std::int64_t>(leadingRowCount - ranks.countBefore(ownCount), 0, ownCount));
  for (size_t row = 0; row < keys.size(); ++row) keys[row] = keyOfField(column, row);
  return ranks.joined(std::move(keys));
}

}  // namespace simplex_splines
