#include "Formats/Tables/Numbers.h"

#include <charconv>
#include <limits>

#include "Formats/Tables/Text.h"

namespace simplex_splines {
namespace {

bool skipOneOf(std::string_view& text, std::initializer_list<std::string_view> starts) {
  for (const std::string_view start : starts) {
    if (!startsWith(text, start)) continue;
    text.remove_prefix(start.size());
    return true;
  }
  return false;
}

double takeSign(std::string_view& text) {
  if (skipOneOf(text, {"-", "\u2212"})) return -1;
  skipOneOf(text, {"+"});
  return 1;
}

size_t takeDigits(std::string_view& text, std::string& digits) {
  const size_t count = std::find_if_not(text.begin(), text.end(), isDigit) - text.begin();
  digits += text.substr(0, count);
  text.remove_prefix(count);
  return count;
}

/// Rewrites an unsigned number in C's spelling, with a decimal point and without grouping. Returns an empty
/// string if the text does not have the form of a number.
std::string plainSpelling(std::string_view text, NumberStyle style) {
  const std::string_view otherMark = style.decimalMark == '.' ? "," : ".";
  std::string plain;
  const size_t leading = takeDigits(text, plain);
  int otherMarks = 0;
  while (true) {
    if (skipOneOf(text, {otherMark})) {
      ++otherMarks;
    } else if (!skipOneOf(text, {"'", "\u2019", "\u00A0", "\u202F"})) {
      break;
    }
    if (leading < 1 || leading > 3 || plain[0] == '0' || takeDigits(text, plain) != 3) return "";
  }
  if (skipOneOf(text, {{&style.decimalMark, 1}})) {
    plain += '.';
    takeDigits(text, plain);
    // Fortran writes D for the exponent.
    if (skipOneOf(text, {"D", "d"})) return plain.append("e").append(text);
  } else if (otherMarks == 1 && !style.isCertain) {
    return "";
  }
  const bool isExponent = startsWith(text, "e") || startsWith(text, "E");
  return text.empty() || isExponent ? plain.append(text) : "";
}

/// Parses a number in C's spelling, which must take up the whole text.
std::optional<double> parseEntireText(std::string_view text) {
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

}  // namespace

bool meansMissing(std::string_view text) {
  if (text.empty()) return true;
  if (text.size() > 8 || isDigit(text[0])) return false;
  return isOneOf(lowerCase(text), {"na",      "n/a",     "n.a.",  "<na>",  "nan",    "-nan",  "+nan", "null",
                                   "none",    "nodata",  "-",     "--",    ".",      "?",     "#n/a", "#nv",
                                   "#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!"});
}

std::optional<double> parseNumber(std::string_view text, NumberStyle style) {
  std::string_view magnitude = text;
  const double sign = takeSign(magnitude);
  const bool hasDigitFirst = !magnitude.empty() && isDigit(magnitude[0]);
  std::optional<double> number;
  // Most numbers are already in C's spelling, so they are parsed directly, without a copy.
  if (hasDigitFirst && style.decimalMark == '.') number = parseEntireText(magnitude);
  if (!number) number = parseEntireText(plainSpelling(magnitude, style));
  if (number) return sign * *number;
  if (meansMissing(text)) return std::numeric_limits<double>::quiet_NaN();
  if (magnitude.size() <= 8 && isOneOf(lowerCase(magnitude), {"inf", "infinity"}))
    return sign * std::numeric_limits<double>::infinity();
  return std::nullopt;
}

bool isNumber(std::string_view text) {
  return !meansMissing(text) && (parseNumber(text, {'.'}) || parseNumber(text, {','}));
}

bool startsLikeNumber(std::string_view text) {
  takeSign(text);
  skipOneOf(text, {".", ","});
  return !text.empty() && isDigit(text[0]);
}

}  // namespace simplex_splines
