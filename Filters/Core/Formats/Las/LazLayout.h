#pragma once

// How the compressed points of a LAZ file are divided into chunks. LASzip trusts the sizes that it reads, so
// they are checked here first. This needs no decompression.

#include <string_view>
#include "Formats/Las/LasHeader.h"

namespace simplex_splines {

/// The numbers are those in LASzip's record. Point formats 6 to 10 are layered, and the others are not.
enum class LazCompressor { Unchunked = 1, Chunked = 2, Layered = 3 };

struct LazChunk {
  std::uint64_t start = 0, size = 0;  ///< in bytes
  std::uint32_t pointCount = 0;
};

struct LazLayout {
  /// Where LASzip's record holds the points in a chunk, and what it holds there if their number varies.
  static constexpr size_t chunkSizeStart = 12;
  static constexpr std::uint32_t varyingChunkSize = 0xFFFFFFFF;
  /// The bytes of the table of chunks before its coded part.
  static constexpr size_t tableHeadSize = 8;

  LazCompressor compressor = LazCompressor::Chunked;
  std::uint32_t pointsPerChunk = 0;  ///< zero if it varies, or if there are no chunks
  std::uint64_t chunksStart = 0;
  std::uint64_t chunksEnd = 0;  ///< where the table of chunks starts, if there is one
  size_t layerCount = 0;
  std::vector<LazChunk> chunks;  ///< only layered chunks state their sizes, and are listed
};

/// `compression` is the payload of LASzip's record.
LazLayout readLazLayout(std::istream& file, const LasHeader& header, std::string_view compression);

[[noreturn]] void refuseDamagedLaz(std::string_view finding);

}  // namespace simplex_splines
