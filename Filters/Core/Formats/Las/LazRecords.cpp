#include <algorithm>
#include <limits>
#include <optional>
#include <sstream>
#include "Formats/Las/LasRecords.h"
#include "Formats/Las/LazDecoder.h"
#include "Formats/Las/LazGuard.h"

namespace simplex_splines {

#ifdef SIMPLEX_SPLINES_HAS_LASZIP

namespace {

/// Point formats 0 to 5. Only the compressed table tells where their chunks start, so LASzip gets the whole
/// file.
class PointwiseLazRecords final : public LasRecords {
 public:
  PointwiseLazRecords(std::istream& file, const LasHeader& header, LazLayout layout, std::uint64_t first)
      : file_(file),
        header_(header),
        layout_(std::move(layout)),
        bytes_(file, header, layout_),
        decoder_(bytes_, header) {
    if (layout_.compressor == LazCompressor::Chunked)
      checkStreamAt(layout_.chunksEnd + LazLayout::tableHeadSize);
    // LASzip seeks with 32 bits.
    const auto reach = std::min<std::uint64_t>(first, std::numeric_limits<std::uint32_t>::max());
    next_ = layout_.pointsPerChunk == 0 ? 0 : reach - reach % layout_.pointsPerChunk;
    if (next_ > 0) decoder_.seek(next_);
    while (next_ < first) decodeNext();
  }

  void read(size_t count, char* records) override {
    for (size_t i = 0; i < count; ++i) {
      decodeNext();
      decoder_.store(records + i * header_.recordLength);
    }
  }

  /// LAZ has no checksum, but damage makes a chunk end at the wrong byte. LASzip checks that as it enters the
  /// next chunk, so one more point vouches for the place where the next rank has started.
  void finish() override {
    if (next_ < header_.pointCount) return decodeNext();
    const std::uint64_t end = decoder_.position();
    // Unless chunks have a fixed size, an empty one or some padding may follow the last point.
    const size_t spare = layout_.pointsPerChunk == 0 ? header_.recordLength : 0;
    if (end > layout_.chunksEnd || end + spare < layout_.chunksEnd) {
      refuseDamagedLaz(
          joinText("its data do not end with the ", header_.pointCount, " points that it promises"));
    }
  }

 private:
  void checkStreamAt(std::uint64_t start) const {
    if (start + 4 <= header_.fileSize) checkLazStreamStart(readLasBytes(file_, start, 4));
  }

  void decodeNext() {
    if (next_ == 0) {
      checkStreamAt(layout_.chunksStart + header_.recordLength);
    } else if (layout_.pointsPerChunk != 0 && next_ % layout_.pointsPerChunk == 0) {
      checkStreamAt(decoder_.position() + header_.recordLength);
    }
    decoder_.advance();
    ++next_;
  }

  std::istream& file_;
  const LasHeader& header_;
  LazLayout layout_;
  GuardedLazBytes bytes_;
  LazDecoder decoder_;
  std::uint64_t next_ = 0;
};

/// Point formats 6 to 10. LASzip gets each checked chunk as a small file of its own. Given the whole file, it
/// would follow a damaged table to the middle of a chunk, and take what it finds there for sizes.
class LayeredLazRecords final : public LasRecords {
 public:
  LayeredLazRecords(std::istream& file, const LasHeader& header, std::string compression, LazLayout layout,
                    std::uint64_t first)
      : file_(file),
        header_(header),
        compression_(std::move(compression)),
        chunks_(std::move(layout.chunks)),
        layerCount_(layout.layerCount) {
    for (; nextChunk_ < chunks_.size() && first >= chunks_[nextChunk_].pointCount; ++nextChunk_)
      first -= chunks_[nextChunk_].pointCount;
    if (first == 0) return;
    openNextChunk();
    for (; first > 0; --first, --leftInChunk_) decoder_->advance();
  }

  void read(size_t count, char* records) override {
    for (size_t i = 0; i < count; ++i, --leftInChunk_) {
      if (leftInChunk_ == 0) openNextChunk();
      decoder_->advance();
      decoder_->store(records + i * header_.recordLength);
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
    const std::string bytes = readLasBytes(file_, chunk.start, chunk.size);
    checkLazLayers(bytes, header_.recordLength, layerCount_);
    decoder_.reset();
    chunkFile_.str(openingFor(chunk) + bytes);
    decoder_.emplace(chunkFile_, header_);
    leftInChunk_ = chunk.pointCount;
  }

  std::istream& file_;
  const LasHeader& header_;
  std::string compression_;
  std::vector<LazChunk> chunks_;
  size_t layerCount_;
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
    return std::make_unique<LayeredLazRecords>(file, header, compression, std::move(layout), first);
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
