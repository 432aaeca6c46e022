#pragma once

// Access to the bytes of a LAS file, whose numbers are little-endian and not aligned.

#include <cstdint>
#include <cstring>
#include <istream>
#include <string>
#include <string_view>
#include "Support/Error.h"

namespace simplex_splines {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "The LAS reader does not swap bytes.");

template <class Number>
Number lasNumber(const char* bytes) {
  Number number;
  std::memcpy(&number, bytes, sizeof number);
  return number;
}

/// A text field ends at its first zero byte, if it has one.
inline std::string_view lasText(std::string_view field) { return field.substr(0, field.find('\0')); }

/// Callers have checked the range against the size of the file, so a failure is one of the device.
inline void readLasBytes(std::istream& file, std::uint64_t start, size_t size, char* bytes) {
  file.seekg(static_cast<std::streamoff>(start));
  if (!file.read(bytes, static_cast<std::streamsize>(size)))
    refuse("Reading failed after byte ", start, ". Check the disk, and that the file is not being written.");
}

inline std::string readLasBytes(std::istream& file, std::uint64_t start, size_t size) {
  std::string bytes(size, '\0');
  readLasBytes(file, start, size, bytes.data());
  return bytes;
}

}  // namespace simplex_splines
