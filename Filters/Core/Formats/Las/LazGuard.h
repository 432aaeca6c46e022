#pragma once

// Keeps from LASzip the damage that would end the process: bytes with all bits set, which is how erased flash
// memory reads. Four of them at the start of a coded stream fail an assertion in its decoder, and some
// hundred in a row make it recurse on GPS times until the stack overflows. No encoder writes either.

#include <streambuf>
#include "Formats/Las/LazLayout.h"

namespace simplex_splines {

/// Refuses the first bytes of a coded stream if no encoder can have written them.
void checkLazStreamStart(std::string_view stream);

/// For a whole chunk of point formats 6 to 10, whose sizes have been checked.
void checkLazLayers(std::string_view chunk, size_t recordLength, size_t layerCount);

/// The bytes of a file of point formats 0 to 5, which are checked for long runs as they are loaded.
class GuardedLazBytes final : public std::streambuf {
 public:
  GuardedLazBytes(std::istream& file, const LasHeader& header, const LazLayout& layout)
      : file_(file), header_(header), layout_(layout) {}

 private:
  int_type underflow() override;
  pos_type seekoff(off_type offset, std::ios::seekdir from, std::ios::openmode mode) override;
  pos_type seekpos(pos_type position, std::ios::openmode mode) override;

  std::istream& file_;
  const LasHeader& header_;
  const LazLayout& layout_;
  std::string loaded_;
  std::uint64_t loadedEnd_ = 0;
};

}  // namespace simplex_splines
