#include "Formats/Las/LasHeader.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include "Formats/Las/LasBytes.h"

namespace simplex_splines {
namespace {

constexpr size_t lasHeaderSizeWithWaveforms = 235;
constexpr size_t lasHeaderSizeWithEvlrs = 375;

constexpr std::array<LasPointFormat, 11> lasPointFormats{{{20, 0, 0, 0, 0},
                                                          {28, 20, 0, 0, 0},
                                                          {26, 0, 20, 0, 0},
                                                          {34, 20, 28, 0, 0},
                                                          {57, 20, 0, 0, 28},
                                                          {63, 20, 28, 0, 34},
                                                          {30, 22, 0, 0, 0},
                                                          {36, 22, 30, 0, 0},
                                                          {38, 22, 30, 36, 0},
                                                          {59, 22, 0, 0, 30},
                                                          {67, 22, 30, 36, 38}}};

void parseLasVersion(const char* bytes, LasHeader& header) {
  const int major = lasNumber<std::uint8_t>(bytes + 24);
  header.minorVersion = lasNumber<std::uint8_t>(bytes + 25);
  if (major != 1 || header.minorVersion > 4) {
    refuse("It is LAS ", major, ".", header.minorVersion,
           ", and only versions 1.0 to 1.4 are read. Convert it with las2las or pdal translate.");
  }
  header.size = lasNumber<std::uint16_t>(bytes + 94);
  // Some writers of LAS 1.3 leave out its one new field, which only waveforms need.
  const size_t needed = header.minorVersion == 4 ? lasHeaderSizeWithEvlrs : LasHeader::commonSize;
  if (header.size < needed) {
    refuse("Its header claims to have ", header.size, " bytes, but that of LAS 1.", header.minorVersion,
           " has at least ", needed, ". The file is damaged.");
  }
  if (header.size > header.fileSize) refuse("It ends within its header. Copy or download it again.");
  constexpr unsigned wktBit = 16;
  header.prefersWkt = header.minorVersion == 4 && (lasNumber<std::uint16_t>(bytes + 6) & wktBit) != 0;
}

void parseLasPointFormat(const char* bytes, LasHeader& header) {
  // LASzip marks its files in the two highest bits.
  constexpr int compressionBits = 0xC0;
  const int stored = lasNumber<std::uint8_t>(bytes + 104);
  header.isCompressed = (stored & compressionBits) != 0;
  header.formatNumber = stored & ~compressionBits;
  if (header.formatNumber >= static_cast<int>(lasPointFormats.size()))
    refuse("It has point format ", header.formatNumber, ", and LAS defines only the formats 0 to 10.");
  header.format = lasPointFormats[header.formatNumber];
  header.recordLength = lasNumber<std::uint16_t>(bytes + 105);
  if (header.recordLength < header.format.size) {
    refuse("Its point records have ", header.recordLength, " bytes, but point format ", header.formatNumber,
           " needs ", header.format.size, ". The header is damaged.");
  }
}

LasAxis parseLasAxis(const char* bytes, size_t number) {
  LasAxis axis;
  axis.scale = lasNumber<double>(bytes + 131 + 8 * number);
  axis.offset = lasNumber<double>(bytes + 155 + 8 * number);
  axis.maximum = lasNumber<double>(bytes + 179 + 16 * number);
  axis.minimum = lasNumber<double>(bytes + 187 + 16 * number);
  const double lowest = axis.coordinate(std::numeric_limits<std::int32_t>::min());
  const double highest = axis.coordinate(std::numeric_limits<std::int32_t>::max());
  if (!std::isfinite(lowest) || !std::isfinite(highest) || lowest == highest) {
    refuse("Its header gives ", "xyz"[number], " the scale ", axis.scale, " and the offset ", axis.offset,
           ", from which no coordinates follow. Export the file again.");
  }
  return axis;
}

/// The points end where waveforms or extended records begin, or else with the file.
void locateLasPoints(const char* bytes, LasHeader& header) {
  header.pointsStart = lasNumber<std::uint32_t>(bytes + 96);
  if (header.pointsStart < header.size)
    refuse("Its points are said to start at byte ", header.pointsStart,
           ", within the header. It is damaged.");
  if (header.pointsStart > header.fileSize) {
    refuse("Its points are said to start at byte ", header.pointsStart, ", but it has only ", header.fileSize,
           " bytes. Copy or download it again.");
  }
  header.pointsEnd = header.fileSize;
  const auto endAt = [&](std::uint64_t start) {
    if (start >= header.pointsStart) header.pointsEnd = std::min(header.pointsEnd, start);
  };
  header.vlrCount = lasNumber<std::uint32_t>(bytes + 100);
  if (header.minorVersion == 4) {
    header.evlrStart = lasNumber<std::uint64_t>(bytes + 235);
    header.evlrCount = lasNumber<std::uint32_t>(bytes + 243);
    if (header.evlrCount > 0) endAt(header.evlrStart);
  }
  // LASzip copies the start of the waveforms as it was before the points were compressed.
  if (header.minorVersion >= 3 && header.size >= lasHeaderSizeWithWaveforms && !header.isCompressed)
    endAt(lasNumber<std::uint64_t>(bytes + 227));
}

/// LAS 1.4 has a count of 64 bits beside the old one of 32, which must be zero or the same.
std::uint64_t lasPromisedCount(const char* bytes, const LasHeader& header, std::uint64_t room,
                               std::vector<std::string>& warnings) {
  const std::uint64_t legacy = lasNumber<std::uint32_t>(bytes + 107);
  if (header.minorVersion < 4) return legacy;
  const auto wide = lasNumber<std::uint64_t>(bytes + 247);
  if (legacy == 0 || legacy == wide) return wide;
  const std::string conflict = joinText("Its header gives two numbers of points, ", legacy, " and ", wide);
  const bool sizeDecides = !header.isCompressed && (room == legacy || room == wide);
  if (!sizeDecides && wide != 0) refuse(conflict, ". Repair it with lasinfo -repair, or export it again.");
  const std::uint64_t count = sizeDecides && room > 0 ? room : legacy;
  warnings.push_back(joinText(conflict, ". ", count, " were read."));
  return count;
}

void countLasPoints(const char* bytes, LasHeader& header, std::vector<std::string>& warnings) {
  const std::uint64_t room = (header.pointsEnd - header.pointsStart) / header.recordLength;
  header.pointCount = lasPromisedCount(bytes, header, room, warnings);
  if (header.pointCount == 0) {
    if (room == 0) refuse("It holds no points.");
    refuse(
        "Its header counts no points, although data follow it. The program that wrote it may not have "
        "finished. Repair it with lasinfo -repair, or export it again.");
  }
  if (header.isCompressed) return;
  if (header.pointCount > room) {
    refuse("Its header promises ", header.pointCount, " points, but it holds only ", room,
           ". It may have been cut short: copy or download it again.");
  }
  if (header.pointCount < room) {
    warnings.push_back(joinText("The file has room for ", room, " points, but its header counts ",
                                header.pointCount, ", and only those were read. If the count is wrong, ",
                                "repair it with lasinfo -repair."));
  }
}

}  // namespace

LasHeader readLasHeader(std::istream& file, std::vector<std::string>& warnings) {
  const std::streamoff fileSize = file.seekg(0, std::ios::end).tellg();
  if (fileSize < 0) refuse("Its size cannot be found. LAS is read from a regular file, and not from a pipe.");
  LasHeader header;
  header.fileSize = fileSize;
  std::array<char, lasHeaderSizeWithEvlrs> bytes{};
  readLasBytes(file, 0, std::min<std::uint64_t>(bytes.size(), header.fileSize), bytes.data());
  if (std::string_view(bytes.data(), 4) != "LASF")
    refuse("It does not start with \"LASF\", as LAS and LAZ do.");
  if (header.fileSize < LasHeader::commonSize)
    refuse("It ends within its header. Copy or download it again.");

  parseLasVersion(bytes.data(), header);
  parseLasPointFormat(bytes.data(), header);
  for (size_t axis = 0; axis < 3; ++axis) header.axes[axis] = parseLasAxis(bytes.data(), axis);
  locateLasPoints(bytes.data(), header);
  countLasPoints(bytes.data(), header, warnings);
  return header;
}

}  // namespace simplex_splines
