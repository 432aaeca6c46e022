#pragma once

// The first step of reading a table: loads a file's bytes, detects their encoding, and converts them to UTF-8
// with uniform line ends.

#include <filesystem>
#include <string>

#include "Support/Progress.h"

namespace simplex_splines {

constexpr double mostFileBytes = 2e9;

/// The whole content of a file. Refuses anything but a readable regular file of at most mostFileBytes.
std::string readFileBytes(const std::filesystem::path& path, const Progress& progress = {});

struct DecodedText {
  std::string text;      ///< UTF-8, with \n for every line end
  std::string encoding;  ///< the name of the encoding that the bytes had
};

/// Recognises UTF-8 and UTF-16, and reads anything else as Windows-1252. Refuses bytes that are not text,
/// such as a workbook or an archive.
DecodedText decodeText(std::string bytes);

}  // namespace simplex_splines
