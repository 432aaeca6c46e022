#pragma once

// The public header block of a LAS file, checked against itself and against the size of the file, and the
// layout of the point records that it announces. Offsets are those of the ASPRS specification 1.4, R15.

#include <array>
#include <cstdint>
#include <istream>
#include <string>
#include <vector>

namespace simplex_splines {

/// Where the fields of a point format lie in its record. Zero means that the format lacks the field.
struct LasPointFormat {
  size_t size = 0;  ///< without extra bytes
  size_t gpsTime = 0, colour = 0, infrared = 0, wavePacket = 0;
};

struct LasAxis {
  double scale = 1, offset = 0;
  double minimum = 0, maximum = 0;

  [[nodiscard]] double coordinate(std::int32_t stored) const { return stored * scale + offset; }
};

struct LasHeader {
  /// The size of the header up to LAS 1.2, with which all later ones begin.
  static constexpr size_t commonSize = 227;

  int minorVersion = 0;
  int formatNumber = 0;
  LasPointFormat format;
  bool isCompressed = false;
  bool prefersWkt = false;
  size_t recordLength = 0;
  std::uint64_t pointCount = 0;  ///< positive; unless they are compressed, the file holds that many
  std::array<LasAxis, 3> axes;

  std::uint64_t size = 0, fileSize = 0;
  std::uint64_t pointsStart = 0, pointsEnd = 0;  ///< the room that the file has for points
  std::uint32_t vlrCount = 0, evlrCount = 0;     ///< variable-length records before and after the points
  std::uint64_t evlrStart = 0;

  /// Formats 6 to 10 have wider fields for returns and classes.
  [[nodiscard]] bool isExtended() const { return formatNumber >= 6; }
};

LasHeader readLasHeader(std::istream& file, std::vector<std::string>& warnings);

}  // namespace simplex_splines
