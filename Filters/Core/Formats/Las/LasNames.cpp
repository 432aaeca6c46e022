#include "Formats/Las/LasNames.h"

namespace simplex_splines {
namespace {

struct LasCharacter {
  char32_t code;
  size_t length;
};

/// The UTF-8 sequence at the start of the bytes, or their first byte alone if that is no valid sequence.
LasCharacter firstLasCharacter(std::string_view bytes) {
  const char32_t lead = static_cast<unsigned char>(bytes[0]);
  const LasCharacter single{lead, 1};
  if (lead < 0xC0 || lead >= 0xF8) return single;
  const size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (bytes.size() < length) return single;
  char32_t code = lead & (0x7F >> length);
  for (const char next : bytes.substr(1, length - 1)) {
    if ((next & 0xC0) != 0x80) return single;
    code = code << 6 | (next & 0x3F);
  }
  const char32_t smallest = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
  const bool isSurrogate = code >= 0xD800 && code <= 0xDFFF;
  return code < smallest || code > 0x10FFFF || isSurrogate ? single : LasCharacter{code, length};
}

/// XML, in which ParaView stores names, forbids U+FFFE and U+FFFF as it does most control characters.
bool isPrintableInLas(char32_t code) {
  return code >= 0x20 && (code < 0x7F || code > 0xA0) && code != 0xFFFE && code != 0xFFFF;
}

}  // namespace

std::string printableLasText(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const auto [code, length] = firstLasCharacter(bytes);
    if (!isPrintableInLas(code)) {
      text += ' ';
    } else if (length == 1 && code >= 0x80) {
      text += {static_cast<char>(0xC0 | code >> 6), static_cast<char>(0x80 | (code & 0x3F))};
    } else {
      text += bytes.substr(0, length);
    }
    bytes.remove_prefix(length);
  }
  text.erase(text.find_last_not_of(' ') + 1);
  return text.erase(0, text.find_first_not_of(' '));
}

std::string LasNames::claim(const std::string& wanted) {
  std::string key = wanted;
  for (char& c : key) {
    if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
  }
  const auto [entry, isNew] = taken_.emplace(key, 1);
  if (isNew) return wanted;
  while (true) {
    const std::string suffix = "_" + std::to_string(++entry->second);
    if (taken_.emplace(key + suffix, 1).second) return wanted + suffix;
  }
}

}  // namespace simplex_splines
