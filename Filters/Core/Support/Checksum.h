#pragma once

// A CRC-32 checksum of a sequence of numbers and strings. Numbers enter it in little-endian byte order, so
// the result is the same on every platform.

#include <boost/crc.hpp>
#include <string>
#include "Support/Parallel.h"

namespace simplex_splines {

class Checksum {
 public:
  void add(double number);
  void add(Index number);
  void add(const std::string& text);
  [[nodiscard]] std::uint32_t value() const { return crc_.checksum(); }
  /// The value as eight hexadecimal digits.
  [[nodiscard]] std::string hex() const;

 private:
  void addLittleEndian(std::uint64_t bits, size_t byteCount);

  boost::crc_32_type crc_;
};

}  // namespace simplex_splines
