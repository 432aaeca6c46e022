#include "Support/Checksum.h"
#include <zlib.h>
#include <array>
#include <boost/endian/conversion.hpp>
#include <iomanip>
#include "Support/Error.h"

namespace simplex_splines {
namespace {

template <class Number>
std::uint32_t crcWith(std::uint32_t crc, const Number* numbers, size_t count) {
  constexpr size_t batch = 1024;
  std::array<unsigned char, batch * sizeof(Number)> bytes;
  for (size_t first = 0; first < count; first += batch) {
    const size_t length = std::min(batch, count - first);
    for (size_t i = 0; i < length; ++i) {
      // A text file may store -0 as 0. Both count as 0 here, so that the checksum survives saving and
      // loading.
      const Number canonical = numbers[first + i] == 0 ? 0 : numbers[first + i];
      boost::endian::endian_store<Number, sizeof(Number), boost::endian::order::little>(
          &bytes[i * sizeof(Number)], canonical);
    }
    crc = crc32_z(crc, bytes.data(), length * sizeof(Number));
  }
  return crc;
}

}  // namespace

void Checksum::add(const double* numbers, size_t count) { crc_ = crcWith(crc_, numbers, count); }

void Checksum::add(const Index* numbers, size_t count) { crc_ = crcWith(crc_, numbers, count); }

void Checksum::add(const char* text, size_t length) { crc_ = crcWith(crc_, text, length); }

std::string Checksum::hex() const { return joinText(std::hex, std::setfill('0'), std::setw(8), crc_); }

}  // namespace simplex_splines
