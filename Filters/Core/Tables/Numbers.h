#pragma once

#include <optional>
#include <string_view>

namespace simplex_splines {

struct NumberStyle {
  char decimalMark = '.';
  /// Only then is the other mark in 1,234 or 1.234 taken to group thousands.
  bool isCertain = false;
};

/// Blank, NA, NaN, a spreadsheet's error and the like.
bool meansMissing(std::string_view text);

/// NaN for a missing value, and nothing for text.
std::optional<double> parseNumber(std::string_view text, NumberStyle style);

/// With either decimal mark. A missing value is none.
bool isNumber(std::string_view text);

/// Also true of 12.5m or 36°52'N.
bool startsLikeNumber(std::string_view text);

}  // namespace simplex_splines
