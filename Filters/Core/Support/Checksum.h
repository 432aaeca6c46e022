#pragma once

#include <boost/crc.hpp>
#include <string>
#include "Support/Parallel.h"

namespace simplex_splines {

/// CRC-32 of numbers and text, the same on every platform.
class Checksum {
 public:
  void add(double number);
  void add(Index number);
  void add(const std::string& text);
  [[nodiscard]] std::uint32_t value() const { return crc_.checksum(); }
  [[nodiscard]] std::string hex() const;

 private:
  void addLittleEndian(std::uint64_t bits, size_t byteCount);

  boost::crc_32_type crc_;
};

}  // namespace simplex_splines
