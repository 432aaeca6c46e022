#pragma once

// Small string helpers for the table reader. Unlike those of <cctype>, they ignore the locale, which the
// ParaView application takes from the user's settings.

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace simplex_splines {

inline bool isDigit(char c) { return c >= '0' && c <= '9'; }
inline bool isCapital(char c) { return c >= 'A' && c <= 'Z'; }
inline bool isBlank(char c) { return c == ' ' || c == '\t'; }

inline bool startsWith(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}

inline bool isOneOf(std::string_view text, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), text) != choices.end();
}

/// Whether a word is in a list that has a space on both sides of each entry.
inline bool lists(std::string_view list, const std::string& word) {
  return list.find(" " + word + " ") != std::string_view::npos;
}

inline bool listsAny(std::string_view list, const std::vector<std::string>& words) {
  return std::any_of(words.begin(), words.end(), [&](const std::string& word) { return lists(list, word); });
}

/// Only the ASCII letters are changed.
std::string lowerCase(std::string_view text);

/// Removes blanks, no-break spaces and byte-order marks from both ends. Such marks occur in the middle of a
/// file that was concatenated from several.
std::string_view trimmed(std::string_view text);

/// The text as a message should show it: in quotes, on one line, and shortened if it is long.
std::string excerpt(std::string_view text);

}  // namespace simplex_splines
