#include "Formats/Las/LasFile.h"

#include <cerrno>
#include <fstream>
#include "Formats/Las/LasMetadata.h"
#include "Formats/Las/LasShare.h"
#include "Support/FreeMemory.h"

namespace simplex_splines {
namespace {

/// Set by judgement: below this many bytes, asking the system for its free memory costs more than it guards.
constexpr double lasBytesWorthChecking = 1e7;
/// The first pass's share of the time, roughly as measured, for the progress bar.
constexpr double lasCensusShare = 0.3, lazCensusShare = 0.95;

}  // namespace

bool startsLikeLas(const std::filesystem::path& path) {
  // Opening a pipe could wait for ever, and would take its first bytes away.
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return false;
  std::string signature(4, '\0');
  std::ifstream(path, std::ios::binary).read(signature.data(), 4);
  return signature == "LASF";
}

LasPoints readLasFile(const std::filesystem::path& path, const std::string& classes, Ranks& ranks,
                      const Progress& progress) {
  std::error_code error;
  const bool isRegular = std::filesystem::is_regular_file(path, error);
  if (error) refuse(error.message(), ".");
  if (!isRegular) refuse("It is not a regular file.");
  std::ifstream file(path, std::ios::binary);
  if (!file) refuse(std::generic_category().message(errno), ".");
  return readLasFile(file, classes, ranks, progress);
}

LasPoints readLasFile(std::istream& file, const std::string& classes, Ranks& ranks,
                      const Progress& progress) {
  LasPoints points;
  const LasHeader header = readLasHeader(file, points.warnings);
  points.description = joinText("LAS 1.", header.minorVersion, ", point format ", header.formatNumber,
                                header.isCompressed ? ", compressed (LAZ)" : "");
  LasMetadata metadata = readLasMetadata(file, header, points.warnings);
  points.system = std::move(metadata.system);

  const LasClassChoice choice(classes);
  const double censusShare = header.isCompressed ? lazCensusShare : lasCensusShare;
  LasShare share(file, header, ranks);
  const LasCensus own = share.takeCensus(choice, metadata.compression, progress.part(0, censusShare));
  const LasCensus all = own.overAll(ranks);
  choice.explain(all, points.notes, points.warnings);
  all.warnOfPointsOutOfBounds(header, points.warnings);
  const LasClassSet kept = choice.classesFor(all);
  points.count = own.countOf(kept);
  points.leftOut = all.withheld + all.countOf(~kept);

  const LasColumns columns(header,
                           parseLasExtraBytes(metadata.extraBytes, header, points.notes, points.warnings));
  const auto bytesPerPoint = static_cast<double>(columns.bytesPerPoint());
  if (bytesPerPoint * static_cast<double>(all.countOf(kept)) > lasBytesWorthChecking) {
    requireFreeMemory(bytesPerPoint * static_cast<double>(points.count),
                      joinText("reading ", all.countOf(kept), " points"),
                      "Take fewer classes, split the file, or use ranks on more machines.", ranks);
  }
  columns.allocate(points);
  share.fill(kept, columns, points, progress.part(censusShare, 1));
  return points;
}

}  // namespace simplex_splines
