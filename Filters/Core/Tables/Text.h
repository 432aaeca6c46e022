#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>

namespace simplex_splines {

// Unlike <cctype>, these ignore the locale, which ParaView's window takes from the user.
inline bool isDigit(char c) { return c >= '0' && c <= '9'; }
inline bool isCapital(char c) { return c >= 'A' && c <= 'Z'; }
inline bool isBlank(char c) { return c == ' ' || c == '\t'; }

inline bool startsWith(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}

inline bool isOneOf(std::string_view text, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), text) != choices.end();
}

std::string lowerCase(std::string_view text);

/// Without blanks, no-break spaces, and the byte-order marks that joined files keep.
std::string_view trimmed(std::string_view text);

/// In quotes, on one line and short enough for a message.
std::string excerpt(std::string_view text);

}  // namespace simplex_splines
