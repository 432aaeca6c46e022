#pragma once

#include <filesystem>
#include <string>

#include "Support/Progress.h"

namespace simplex_splines {

constexpr double mostFileBytes = 2e9;

/// Refuses what is not a readable file within the limit.
std::string readFileBytes(const std::filesystem::path& path, const Progress& progress = {});

struct DecodedText {
  std::string text;      ///< UTF-8, with \n for every line end
  std::string encoding;  ///< of the bytes
};

/// Takes UTF-8, UTF-16, and anything else as Windows-1252. Refuses what is not text.
DecodedText decodeText(std::string bytes);

}  // namespace simplex_splines
