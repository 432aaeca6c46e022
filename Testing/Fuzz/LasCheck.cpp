#include <cmath>
#include <set>
#include <sstream>

#include "Formats/Las/LasBytes.h"
#include "Formats/Las/LasFile.h"
#include "Formats/Las/LasMetadata.h"
#include "Formats/Las/LasNames.h"
#include "Formats/Las/LazGuard.h"
#include "Fuzz/Checks.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

void ensurePrintableInLas(const std::string& text) {
  ensure(!text.empty() && printableLasText(text) == text, "all text is printable UTF-8");
}

void ensureSoundLas(const LasPoints& points, size_t fileSize) {
  ensure(points.count > 0 && points.leftOut >= 0, "there are points");
  ensure(points.count + points.leftOut < fileSize, "the points come from the file");
  for (size_t i = 0; i < 3 * points.count; ++i)
    ensure(std::isfinite(points.positions[i]), "coordinates are finite");
  std::set<std::string> names{"x", "y", "z"};
  for (const LasAttribute& attribute : points.attributes) {
    ensure(names.insert(attribute.name).second, "names are distinct");
    ensurePrintableInLas(attribute.name);
    // The sanitizer objects if an array is too short.
    const volatile double last = std::visit(
        [&](const auto& values) { return static_cast<double>(values[points.count - 1]); }, attribute.values);
    static_cast<void>(last);
  }
  for (const std::string& note : points.notes) ensurePrintableInLas(note);
  for (const std::string& warning : points.warnings) ensurePrintableInLas(warning);
}

/// The fuzzer is built without LASzip, but the checks that shield that library are ours.
void ensureSoundLaz(std::istream& file, const LasHeader& header) {
  std::vector<std::string> warnings;
  const LazLayout layout = readLazLayout(file, header, readLasMetadata(file, header, warnings).compression);
  for (const LazChunk& chunk : layout.chunks) {
    ensure(chunk.pointCount > 0 && chunk.start + chunk.size <= header.fileSize, "chunks lie in the file");
    checkLazLayers(readLasBytes(file, chunk.start, chunk.size), header.recordLength, layout.layerCount);
  }
}

}  // namespace

bool passesLasCheck(std::string_view bytes) {
  if (bytes.empty()) return false;
  const char* classes = std::array{"", "All", "2,9", "0 1 255"}[bytes[0] & 3];
  std::istringstream file{std::string(bytes.substr(1))};
  try {
    std::vector<std::string> warnings;
    const LasHeader header = readLasHeader(file, warnings);
    if (header.isCompressed) {
      ensureSoundLaz(file, header);
    } else {
      ensureSoundLas(readLasFile(file, classes, Ranks::alone(), {}), bytes.size());
    }
    return true;
  } catch (const InputError& error) {
    ensure(!file.fail(), "nothing is read beyond the end of the file");
    ensurePrintableInLas(error.what());
    return false;
  }
}

}  // namespace simplex_splines
