#include "Formats/Tables/Text.h"

namespace simplex_splines {

std::string lowerCase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = isCapital(c) ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string_view trimmed(std::string_view text) {
  for (size_t before = 0; before != text.size();) {
    while (!text.empty() && isBlank(text.front())) text.remove_prefix(1);
    while (!text.empty() && isBlank(text.back())) text.remove_suffix(1);
    before = text.size();
    for (const std::string_view space : {"\u00A0", "\uFEFF"}) {
      if (startsWith(text, space)) text.remove_prefix(space.size());
      if (text.size() >= space.size() && text.substr(text.size() - space.size()) == space)
        text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string excerpt(std::string_view text) {
  size_t length = std::min<size_t>(text.size(), 60);
  // The cut must not fall within a character, so it moves back over UTF-8 continuation bytes.
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  std::string shown(text.substr(0, length));
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char c) { return c < ' '; }, ' ');
  return "'" + shown + (length < text.size() ? "...'" : "'");
}

}  // namespace simplex_splines
