#pragma once

// A CRC-32 checksum of a sequence of numbers and strings. Numbers enter it in little-endian byte order, so
// the result is the same on every platform.

#include <string>
#include "Support/Parallel.h"

namespace simplex_splines {

class Checksum {
 public:
  void add(const double* numbers, size_t count);
  void add(const Index* numbers, size_t count);
  void add(const char* text, size_t length);
  void add(Index number) { add(&number, 1); }
  [[nodiscard]] std::uint32_t value() const { return crc_; }
  /// The value as eight hexadecimal digits.
  [[nodiscard]] std::string hex() const;

 private:
  std::uint32_t crc_ = 0;
};

}  // namespace simplex_splines
