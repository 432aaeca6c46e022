#include "Support/Checksum.h"
#include <cstring>
#include <iomanip>
#include "Support/Error.h"

namespace simplex_splines {

void Checksum::add(double number) {
  // A text file may store -0 as 0. Both count as 0 here, so that the checksum survives saving and loading.
  const double canonical = number == 0 ? 0.0 : number;
  std::uint64_t bits = 0;
  std::memcpy(&bits, &canonical, sizeof bits);
  addLittleEndian(bits, sizeof bits);
}

void Checksum::add(Index number) { addLittleEndian(static_cast<std::uint32_t>(number), sizeof number); }

void Checksum::add(const std::string& text) { crc_.process_bytes(text.data(), text.size()); }

void Checksum::addLittleEndian(std::uint64_t bits, size_t byteCount) {
  for (size_t i = 0; i < byteCount; ++i) crc_.process_byte(static_cast<unsigned char>(bits >> (8 * i)));
}

std::string Checksum::hex() const {
  return joinText(std::hex, std::setfill('0'), std::setw(8), crc_.checksum());
}

}  // namespace simplex_splines
