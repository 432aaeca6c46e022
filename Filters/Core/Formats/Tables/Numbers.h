#pragma once

// Parses the numbers of a text table, independently of the locale. It accepts a decimal point or comma,
// grouped thousands, Fortran's exponents, and the usual words for a missing value.

#include <optional>
#include <string_view>

namespace simplex_splines {

struct NumberStyle {
  char decimalMark = '.';
  /// Whether the decimal mark is known rather than guessed. A number such as 1,234 or 1.234, whose only mark
  /// is the other one, is ambiguous. It is read as grouped thousands if this is set, and as text otherwise.
  bool isCertain = false;
};

/// Whether a field stands for a missing value: it is empty, NA, NaN, a spreadsheet's error code or the like.
bool meansMissing(std::string_view text);

/// The number in a trimmed field. Returns NaN for a missing value, and no result for any other text.
std::optional<double> parseNumber(std::string_view text, NumberStyle style);

/// Whether the field is a number with either decimal mark. A missing value does not count as a number.
bool isNumber(std::string_view text);

/// Whether a digit comes first, after an optional sign and decimal mark. This also holds for 12.5m or
/// 36°52'N.
bool startsLikeNumber(std::string_view text);

}  // namespace simplex_splines
