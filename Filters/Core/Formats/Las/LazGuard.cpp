#include "Formats/Las/LazGuard.h"

#include <algorithm>
#include "Formats/Las/LasBytes.h"

namespace simplex_splines {
namespace {

/// In bytes. Coded times look random, so they never hold such a run, and the shortest that was seen to
/// overflow the stack had over 700.
constexpr size_t impossibleLazRun = 32;
/// Set by judgement: enough to make the cost of a read small beside that of decoding it.
constexpr size_t lazBytesPerLoad = 1 << 16;

void checkForLazRun(std::string_view bytes, size_t length) {
  if (std::search_n(bytes.begin(), bytes.end(), length, '\xFF') != bytes.end())
    refuseDamagedLaz("some of its bytes have been erased");
}

}  // namespace

void checkLazStreamStart(std::string_view stream) { checkForLazRun(stream.substr(0, 4), 4); }

void checkLazLayers(std::string_view chunk, size_t recordLength, size_t layerCount) {
  // Another layer can hold a long run, as when an extra byte counts down.
  constexpr size_t timeLayer = 8;
  const char* sizes = &chunk[recordLength + 4];
  chunk.remove_prefix(recordLength + 4 + 4 * layerCount);
  for (size_t number = 0; number < layerCount; ++number) {
    const std::string_view layer = chunk.substr(0, lasNumber<std::uint32_t>(sizes + 4 * number));
    checkLazStreamStart(layer);
    if (number == timeLayer) checkForLazRun(layer, impossibleLazRun);
    chunk.remove_prefix(layer.size());
  }
}

GuardedLazBytes::int_type GuardedLazBytes::underflow() {
  // What comes before and after the chunks is loaded apart from them, unchecked. It may hold anything, and
  // LASzip follows a null pointer if it cannot read the position of its table.
  const bool isInChunks = loadedEnd_ >= layout_.chunksStart && loadedEnd_ < layout_.chunksEnd;
  const std::uint64_t end = isInChunks                         ? layout_.chunksEnd
                            : loadedEnd_ < layout_.chunksStart ? layout_.chunksStart
                                                               : header_.fileSize;
  if (loadedEnd_ >= end) return traits_type::eof();
  loaded_ = readLasBytes(file_, loadedEnd_, std::min<std::uint64_t>(lazBytesPerLoad, end - loadedEnd_));
  // The first record of a chunk is not coded, and may hold anything too.
  if (isInChunks) checkForLazRun(loaded_, header_.recordLength + impossibleLazRun);
  loadedEnd_ += loaded_.size();
  setg(loaded_.data(), loaded_.data(), loaded_.data() + loaded_.size());
  return traits_type::to_int_type(loaded_[0]);
}

GuardedLazBytes::pos_type GuardedLazBytes::seekoff(off_type offset, std::ios::seekdir from,
                                                   std::ios::openmode mode) {
  const off_type here = static_cast<off_type>(loadedEnd_) - (egptr() - gptr());
  if (from == std::ios::cur) return offset == 0 ? pos_type(here) : seekpos(here + offset, mode);
  return seekpos(from == std::ios::end ? static_cast<off_type>(header_.fileSize) + offset : offset, mode);
}

GuardedLazBytes::pos_type GuardedLazBytes::seekpos(pos_type position, std::ios::openmode) {
  loadedEnd_ = static_cast<off_type>(position);
  setg(nullptr, nullptr, nullptr);
  return position;
}

}  // namespace simplex_splines
