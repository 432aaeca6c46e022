#include "Formats/Las/LasMetadata.h"

#include <set>
#include "Formats/Las/LasBytes.h"

namespace simplex_splines {
namespace {

/// In bytes. Set by judgement: sixteen times what a VLR can hold, and far more than any coordinate system.
constexpr std::uint64_t largestLasPayload = 1 << 20;

class LasMetadataReader {
 public:
  explicit LasMetadataReader(std::istream& file) : file_(file) {}

  /// Returns whether all `count` records lie between `start` and `end`. The two kinds of record differ only
  /// in the type of their length.
  template <class Length>
  bool readList(std::uint64_t start, std::uint64_t end, std::uint32_t count) {
    constexpr size_t headSize = 52 + sizeof(Length);
    for (std::uint32_t record = 0; record < count; ++record) {
      if (start > end || end - start < headSize) return false;
      const std::string head = readLasBytes(file_, start, headSize);
      start += headSize;
      const auto length = lasNumber<Length>(&head[20]);
      if (length > end - start) return false;
      const int id = lasNumber<std::uint16_t>(&head[18]);
      if (std::string* payload = payloadOf(lasText({&head[2], 16}), id)) {
        if (length > largestLasPayload) return false;
        std::string bytes = readLasBytes(file_, start, length);
        if (!payload->empty() && *payload != bytes) replaced.insert(id);
        *payload = std::move(bytes);
      }
      start += length;
    }
    return true;
  }

  LasMetadata metadata;
  std::set<int> replaced;  ///< the ids of records that a later, different one has replaced

 private:
  std::string* payloadOf(std::string_view user, int id) {
    if (user == "LASF_Spec" && id == 4) return &metadata.extraBytes;
    if (user == "laszip encoded" && id == 22204) return &metadata.compression;
    if (user != "LASF_Projection") return nullptr;
    if (id == 2112) return &metadata.system.wkt;
    if (id == 34735) return &metadata.system.geoKeyDirectory;
    if (id == 34736) return &metadata.system.geoDoubleParameters;
    if (id == 34737) return &metadata.system.geoAsciiParameters;
    return nullptr;
  }

  std::istream& file_;
};

}  // namespace

LasMetadata readLasMetadata(std::istream& file, const LasHeader& header, std::vector<std::string>& warnings) {
  const auto warnOfDamage = [&](const char* where) {
    warnings.push_back(joinText("The variable-length records ", where,
                                " the points are damaged or cut short. ",
                                "The coordinate system or the names of extra bytes may be missing."));
  };
  LasMetadataReader reader(file);
  if (!reader.readList<std::uint16_t>(header.size, header.pointsStart, header.vlrCount)) {
    // LASzip parses these records too, and trusts them.
    if (header.isCompressed) refuse("Its variable-length records are damaged. Copy or download it again.");
    warnOfDamage("before");
  }
  // LASzip looks for its record only before the points.
  const std::string compression = reader.metadata.compression;
  if (header.evlrCount > 0 &&
      (header.evlrStart < header.pointsStart ||
       !reader.readList<std::uint64_t>(header.evlrStart, header.fileSize, header.evlrCount))) {
    warnOfDamage("after");
  }
  for (const int id : reader.replaced)
    warnings.push_back(
        joinText("The file has differing variable-length records ", id, ". The last was taken."));

  LasMetadata metadata = std::move(reader.metadata);
  metadata.compression = compression;
  metadata.system.wkt.resize(lasText(metadata.system.wkt).size());
  metadata.system.prefersWkt = header.prefersWkt;
  return metadata;
}

}  // namespace simplex_splines
