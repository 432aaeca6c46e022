#include "Formats/Las/LazLayout.h"

#include "Formats/Las/LasBytes.h"

namespace simplex_splines {
namespace {

constexpr size_t lazItemsStart = 34, lazItemSize = 6;
/// The bytes of the table's position, which comes before the first chunk.
constexpr size_t lazTablePositionSize = 8;

/// A group of fields that LASzip compresses together.
struct LazItem {
  int type;
  size_t size, layers;
};

std::vector<LazItem> lazItemsOf(const LasHeader& header) {
  const LasPointFormat& format = header.format;
  const size_t extra = header.recordLength - format.size;
  std::vector<LazItem> items;
  if (header.isExtended()) {
    items.push_back({10, 30, 9});
    if (format.colour != 0) items.push_back(format.infrared != 0 ? LazItem{12, 8, 2} : LazItem{11, 6, 1});
    if (format.wavePacket != 0) items.push_back({13, 29, 1});
    if (extra > 0) items.push_back({14, extra, extra});
  } else {
    items.push_back({6, 20, 0});
    if (format.gpsTime != 0) items.push_back({7, 8, 0});
    if (format.colour != 0) items.push_back({8, 6, 0});
    if (format.wavePacket != 0) items.push_back({9, 29, 0});
    if (extra > 0) items.push_back({0, extra, 0});
  }
  return items;
}

bool listsLazItems(std::string_view compression, const std::vector<LazItem>& items) {
  if (compression.size() != lazItemsStart + lazItemSize * items.size()) return false;
  if (lasNumber<std::uint16_t>(&compression[lazItemsStart - 2]) != items.size()) return false;
  for (size_t i = 0; i < items.size(); ++i) {
    const auto stored =
        lasNumber<std::array<std::uint16_t, 2>>(&compression[lazItemsStart + lazItemSize * i]);
    if (stored[0] != items[i].type || stored[1] != items[i].size) return false;
  }
  return true;
}

/// LASzip would turn down other coders and versions too, but leaks memory when it does.
bool isKnownLazCoding(std::string_view compression, bool isLayered) {
  constexpr int arithmeticCoder = 0, wavePacket = 9, layeredWavePacket = 13;
  for (size_t start = lazItemsStart; start < compression.size(); start += lazItemSize) {
    const int type = lasNumber<std::uint16_t>(&compression[start]);
    const int version = lasNumber<std::uint16_t>(&compression[start + 4]);
    const int oldest = type == layeredWavePacket ? 3 : isLayered ? 2 : 1;
    const int newest = type == wavePacket ? 1 : isLayered ? 4 : 2;
    if (version < oldest || version > newest) return false;
  }
  return lasNumber<std::uint16_t>(&compression[2]) == arithmeticCoder;
}

std::uint64_t findLazTable(std::istream& file, const LasHeader& header) {
  const auto positionAt = [&](std::uint64_t start) {
    return lasNumber<std::uint64_t>(readLasBytes(file, start, lazTablePositionSize).data());
  };
  if (header.pointsEnd - header.pointsStart < lazTablePositionSize + LazLayout::tableHeadSize)
    refuseDamagedLaz("it ends before its points");
  std::uint64_t table = positionAt(header.pointsStart);
  // A writer that cannot seek puts the position at the end of the file.
  if (table == ~std::uint64_t{0}) table = positionAt(header.fileSize - lazTablePositionSize);
  if (table < header.pointsStart + lazTablePositionSize)
    refuseDamagedLaz("the program that wrote it did not finish");
  if (table > header.pointsEnd - LazLayout::tableHeadSize) refuseDamagedLaz("it ends before its points do");
  return table;
}

[[noreturn]] void refuseLazCount(const LasHeader& header) {
  refuseDamagedLaz(joinText("its header promises ", header.pointCount, " points, and its chunks disagree"));
}

void checkLazTable(std::istream& file, const LasHeader& header, const LazLayout& layout) {
  const auto [version, chunks] = lasNumber<std::array<std::uint32_t, 2>>(
      readLasBytes(file, layout.chunksEnd, LazLayout::tableHeadSize).data());
  // Each chunk starts with a point that is not compressed. Some writers end with an empty chunk.
  const std::uint64_t mostChunks = (layout.chunksEnd - header.pointsStart) / header.recordLength + 1;
  if (version != 0 || chunks == 0 || chunks > mostChunks) refuseDamagedLaz("its table of chunks is invalid");
  if (layout.pointsPerChunk == 0) return;
  const std::uint64_t needed = (header.pointCount - 1) / layout.pointsPerChunk + 1;
  if (chunks < needed || chunks - needed > 1) refuseLazCount(header);
}

/// A layered chunk holds its first point, its number of points, the size of each layer, and the layers.
std::vector<LazChunk> walkLazChunks(std::istream& file, const LasHeader& header, const LazLayout& layout) {
  const size_t layers = layout.layerCount;
  const size_t numbersSize = 4 * (1 + layers), headSize = header.recordLength + numbersSize;
  std::vector<LazChunk> chunks;
  std::uint64_t pointCount = 0;
  for (std::uint64_t start = layout.chunksStart; layout.chunksEnd - start >= headSize;) {
    const std::string numbers = readLasBytes(file, start + header.recordLength, numbersSize);
    LazChunk chunk{start, headSize, lasNumber<std::uint32_t>(numbers.data())};
    for (size_t layer = 1; layer <= layers; ++layer)
      chunk.size += lasNumber<std::uint32_t>(&numbers[4 * layer]);
    // LASzip adds up the layers in 32 bits.
    if (chunk.size > layout.chunksEnd - start || chunk.size >> 32 != 0 ||
        chunk.pointCount == LazLayout::varyingChunkSize)
      refuseDamagedLaz(joinText("the chunk at byte ", start, " has an impossible size"));
    if (chunk.pointCount > 0) chunks.push_back(chunk);
    pointCount += chunk.pointCount;
    start += chunk.size;
  }
  if (pointCount != header.pointCount) refuseLazCount(header);
  return chunks;
}

}  // namespace

void refuseDamagedLaz(std::string_view finding) {
  refuse("This LAZ file is damaged or cut short: ", finding, ". Copy or download it again.");
}

LazLayout readLazLayout(std::istream& file, const LasHeader& header, std::string_view compression) {
  if (!listsLazItems(compression, lazItemsOf(header)))
    refuseDamagedLaz("the record that describes its compression is missing or does not fit its point format");
  const int compressor = lasNumber<std::uint16_t>(compression.data());
  LazLayout layout;
  layout.compressor = static_cast<LazCompressor>(compressor);
  const bool isLayered = layout.compressor == LazCompressor::Layered;
  const bool isUnchunked = layout.compressor == LazCompressor::Unchunked;
  const bool isPointwise = isUnchunked || layout.compressor == LazCompressor::Chunked;
  if (!(header.isExtended() ? isLayered : isPointwise) || !isKnownLazCoding(compression, isLayered))
    refuse("It uses a kind of LAZ compression that is not read. Unpack it with laszip or pdal translate.");
  layout.chunksStart = header.pointsStart + (isUnchunked ? 0 : lazTablePositionSize);
  layout.chunksEnd = isUnchunked ? header.pointsEnd : findLazTable(file, header);
  if (isUnchunked) return layout;

  const auto chunkSize = lasNumber<std::uint32_t>(&compression[LazLayout::chunkSizeStart]);
  layout.pointsPerChunk = chunkSize == LazLayout::varyingChunkSize ? 0 : chunkSize;
  if (isLayered) {
    for (const LazItem& item : lazItemsOf(header)) layout.layerCount += item.layers;
    layout.chunks = walkLazChunks(file, header, layout);
  } else {
    checkLazTable(file, header, layout);
  }
  return layout;
}

}  // namespace simplex_splines
