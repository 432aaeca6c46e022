#include "Formats/Tables/Decoding.h"

#include <boost/locale/utf.hpp>
#include <cerrno>
#include <fstream>

#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

namespace utf = boost::locale::utf;

void appendUtf8(utf::code_point character, std::string& text) {
  utf::utf_traits<char>::encode(character, std::back_inserter(text));
}

bool isCharacter(utf::code_point decoded) { return decoded != utf::illegal && decoded != utf::incomplete; }

bool isUtf8(std::string_view bytes) {
  for (auto next = bytes.begin(); next != bytes.end();) {
    if (!isCharacter(utf::utf_traits<char>::decode(next, bytes.end()))) return false;
  }
  return true;
}

std::string fromWindows1252(std::string_view bytes) {
  // In Windows-1252 each byte is its own Unicode code point, except for these characters at 0x80 to 0x9F.
  constexpr std::u16string_view extras = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  static_assert(extras.size() == 32);
  std::string text;
  for (const unsigned char byte : bytes)
    appendUtf8(byte >= 0x80 && byte < 0xA0 ? extras[byte - 0x80] : byte, text);
  return text;
}

std::string fromUtf16(std::string_view bytes, bool isBigEndian) {
  if (bytes.size() % 2 != 0) refuse("It is UTF-16 text that ends within a character. Was it cut short?");
  std::u16string units(bytes.size() / 2, 0);
  for (size_t i = 0; i < units.size(); ++i) {
    const auto byte = [&](bool second) {
      return static_cast<unsigned char>(bytes[2 * i + (second ? 1 : 0)]);
    };
    units[i] = static_cast<char16_t>(byte(!isBigEndian) << 8 | byte(isBigEndian));
  }
  std::string text;
  for (auto next = units.begin(); next != units.end();) {
    const utf::code_point character = utf::utf_traits<char16_t>::decode(next, units.end());
    appendUtf8(isCharacter(character) ? character : 0xFFFD, text);
  }
  return text;
}

void unifyLineEnds(std::string& text) {
  size_t kept = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  // DOS programs end a text file with Ctrl-Z, which is dropped.
  text.resize(kept > 0 && text[kept - 1] == '\x1A' ? kept - 1 : kept);
}

}  // namespace

std::string readFileBytes(const std::filesystem::path& path, const Progress& progress) {
  std::error_code error;
  const auto status = std::filesystem::status(path, error);
  if (error) refuse(error.message(), ".");
  // A pipe or a device could keep ParaView waiting for ever.
  if (!std::filesystem::is_regular_file(status)) refuse("It is a folder, a pipe or a device, not a file.");
  const size_t size = std::filesystem::file_size(path, error);
  if (error) refuse(error.message(), ".");
  if (static_cast<double>(size) > mostFileBytes) {
    refuse("It has ", static_cast<double>(size) / 1e9, " GB; the limit is ", mostFileBytes / 1e9,
           " GB. Thin it, or split it and join the parts with Append Datasets.");
  }
  std::ifstream file(path, std::ios::binary);
  if (!file) refuse(std::generic_category().message(errno), ".");
  std::string bytes(size, 0);
  constexpr size_t chunk = 1 << 24;
  for (size_t done = 0; done < size; done += chunk) {
    progress.report(static_cast<double>(done) / static_cast<double>(size));
    if (!file.read(&bytes[done], static_cast<std::streamsize>(std::min(chunk, size - done))))
      refuse("Reading stopped before its end. Is it still being written?");
  }
  return bytes;
}

DecodedText decodeText(std::string bytes) {
  if (startsWith(bytes, "PK\x03\x04") || startsWith(bytes, "\xD0\xCF\x11\xE0"))
    refuse("It is a workbook or a ZIP archive, not text. Save the sheet as CSV, or unpack the archive.");
  if (startsWith(bytes, "\x1F\x8B")) refuse("It is compressed with gzip. Unpack it first.");

  // UTF-16 without a byte-order mark is recognised by its first two characters: if they are ASCII, every
  // other byte is zero.
  const auto zerosAt = [&](size_t first) {
    return bytes.size() >= 4 && bytes[first] == 0 && bytes[first + 2] == 0 && bytes[1 - first] != 0;
  };
  const bool isBigEndian = startsWith(bytes, "\xFE\xFF") || zerosAt(0);
  DecodedText decoded;
  if (isBigEndian || startsWith(bytes, "\xFF\xFE") || zerosAt(1)) {
    decoded = {fromUtf16(bytes, isBigEndian), "UTF-16"};
  } else {
    if (startsWith(bytes, "\uFEFF")) bytes.erase(0, 3);
    decoded = isUtf8(bytes) ? DecodedText{std::move(bytes), "UTF-8"}
                            : DecodedText{fromWindows1252(bytes), "Windows-1252"};
  }
  std::string& text = decoded.text;
  if (startsWith(text, "\uFEFF")) text.erase(0, 3);
  unifyLineEnds(text);
  if (const auto zero = std::find(text.begin(), text.end(), '\0'); zero != text.end()) {
    refuse("Line ", std::count(text.begin(), zero, '\n') + 1,
           " holds a zero byte, so this is not text in UTF-8, UTF-16 or Windows-1252.");
  }
  return decoded;
}

}  // namespace simplex_splines
