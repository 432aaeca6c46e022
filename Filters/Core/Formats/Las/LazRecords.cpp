#include <algorithm>
#include <limits>
#include <optional>
#include <sstream>
#include "Formats/Las/LasRecords.h"
#include "Formats/Las/LazDecoder.h"
#include "Formats/Las/LazLayout.h"

namespace simplex_splines {

#ifdef SIMPLEX_SPLINES_HAS_LASZIP

namespace {

/// Point formats 0 to 5. Only the compressed table tells where their chunks start, so LASzip gets the whole
/// file.
class PointwiseLazRecords final : public LasRecords {
 public:
  PointwiseLazRecords(std::istream& file, const LasHeader& header, LazLayout layout, std::uint64_t first)
      : header_(header), layout_(std::move(layout)), decoder_(*file.rdbuf(), header), next_(first) {
    // LASzip seeks with 32 bits.
    const auto reach = std::min<std::uint64_t>(first, std::numeric_limits<std::uint32_t>::max());
    const std::uint64_t chunkStart = layout_.pointsPerChunk == 0 ? 0 : reach - reach % layout_.pointsPerChunk;
    if (chunkStart > 0) decoder_.seek(chunkStart);
    decoder_.skip(first - chunkStart);
  }

  void read(size_t count, char* records) override {
    for (size_t i = 0; i < count; ++i) decoder_.read(records + i * header_.recordLength);
    next_ += count;
  }

  /// LAZ has no checksum, but damage makes a chunk end at the wrong byte. LASzip checks that as it enters the
  /// next chunk, so one more point vouches for the place where the next rank has started.
  void finish() override {
    if (next_ < header_.pointCount) return decoder_.skip(1);
    const std::uint64_t end = decoder_.position();
    if (layout_.compressor == LazCompressor::Unchunked) {
      if (end > header_.pointsEnd) refuseEnd();
      return;
    }
    // Where chunks vary in size, an empty one may follow the last point.
    const size_t spare = layout_.pointsPerChunk == 0 ? header_.recordLength : 0;
    if (end > layout_.chunksEnd || end + spare < layout_.chunksEnd) refuseEnd();
  }

 private:
  [[noreturn]] void refuseEnd() const {
    refuseDamagedLaz(
        joinText("its data do not end with the ", header_.pointCount, " points that it promises"));
  }

  const LasHeader& header_;
  LazLayout layout_;
  LazDecoder decoder_;
  std::uint64_t next_;
};

/// Point formats 6 to 10. LASzip gets each checked chunk as a small file of its own. Given the whole file, it
/// would follow a damaged table to the middle of a chunk, and take what it finds there for sizes.
class LayeredLazRecords final : public LasRecords {
 public:
  LayeredLazRecords(std::istream& file, const LasHeader& header, std::string compression,
                    std::vector<LazChunk> chunks, std::uint64_t first)
      : file_(file), header_(header), compression_(std::move(compression)), chunks_(std::move(chunks)) {
    for (; nextChunk_ < chunks_.size() && first >= chunks_[nextChunk_].pointCount; ++nextChunk_)
      first -= chunks_[nextChunk_].pointCount;
    if (first == 0) return;
    openNextChunk();
    decoder_->skip(first);
    leftInChunk_ -= first;
  }

  void read(size_t count, char* records) override {
    for (size_t i = 0; i < count; ++i, --leftInChunk_) {
      if (leftInChunk_ == 0) openNextChunk();
      decoder_->read(records + i * header_.recordLength);
    }
  }

 private:
  /// A header of LAS 1.4, LASzip's record, and the mark of a file without a table of chunks.
  [[nodiscard]] std::string openingFor(const LazChunk& chunk) const {
    constexpr std::uint16_t headerSize = 375, vlrHeadSize = 54;
    std::string bytes = "LASF";
    bytes.resize(headerSize + vlrHeadSize);
    bytes += compression_;
    const std::uint32_t pointsStart = bytes.size();
    bytes.resize(pointsStart + sizeof(std::uint64_t));
    const auto put = [&](size_t start, auto number) { std::memcpy(&bytes[start], &number, sizeof number); };
    put(24, std::array<std::uint8_t, 2>{1, 4});
    put(94, headerSize);
    put(96, pointsStart);
    put(100, std::uint32_t{1});
    put(104, static_cast<std::uint8_t>(0x80 | header_.formatNumber));
    put(105, static_cast<std::uint16_t>(header_.recordLength));
    put(247, std::uint64_t{chunk.pointCount});
    std::string_view("laszip encoded").copy(&bytes[headerSize + 2], 16);
    put(headerSize + 18, std::uint16_t{22204});
    put(headerSize + 20, static_cast<std::uint16_t>(compression_.size()));
    put(headerSize + vlrHeadSize + LazLayout::chunkSizeStart, chunk.pointCount);
    put(pointsStart, std::uint64_t{pointsStart});
    return bytes;
  }

  void openNextChunk() {
    const LazChunk& chunk = chunks_.at(nextChunk_++);
    decoder_.reset();
    chunkFile_.str(openingFor(chunk) + readLasBytes(file_, chunk.start, chunk.size));
    decoder_.emplace(chunkFile_, header_);
    leftInChunk_ = chunk.pointCount;
  }

  std::istream& file_;
  const LasHeader& header_;
  std::string compression_;
  std::vector<LazChunk> chunks_;
  size_t nextChunk_ = 0;
  std::uint64_t leftInChunk_ = 0;
  std::stringbuf chunkFile_{std::ios::in};
  std::optional<LazDecoder> decoder_;
};

}  // namespace

std::unique_ptr<LasRecords> openLazRecords(std::istream& file, const LasHeader& header,
                                           const std::string& compression, std::uint64_t first) {
  LazLayout layout = readLazLayout(file, header, compression);
  if (layout.compressor == LazCompressor::Layered)
    return std::make_unique<LayeredLazRecords>(file, header, compression, std::move(layout.chunks), first);
  return std::make_unique<PointwiseLazRecords>(file, header, std::move(layout), first);
}

#else

std::unique_ptr<LasRecords> openLazRecords(std::istream&, const LasHeader&, const std::string&,
                                           std::uint64_t) {
  refuse(
      "It is compressed (LAZ), and this build has no LASzip. Unpack it with laszip or pdal translate, or "
      "build the plugin on Debian 13 with liblaszip-dev.");
}

#endif

}  // namespace simplex_splines
