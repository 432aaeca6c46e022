#include "Formats/Drillholes/Drillholes.h"
#include "Fuzz/TextChecks.h"

namespace simplex_splines {
namespace {

DrillOptions drillOptionsFrom(unsigned char bits) {
  DrillOptions options;
  // A shorter length would let the deepest intervals fill the fuzzer's memory with composites.
  if ((bits & 1) != 0) options.compositeLength = 1e4;
  if ((bits & 2) != 0) options.minimumCoverage = 0.5;
  if ((bits & 4) != 0) options.noDataValues = {0, -1};
  if ((bits & 8) != 0) options.ellipsoid = {6378137, 1 / 298.257};
  if ((bits & 16) != 0) options.columns.value = "4";
  if ((bits & 32) != 0) options.format.decimalMark = ',';
  options.dipConvention = static_cast<DipConvention>(bits >> 6);
  return options;
}

DrillFiles drillFilesIn(std::string_view bytes) {
  const auto next = [&]() -> std::optional<DrillFile> {
    const std::string_view file = bytes.substr(0, bytes.find('\f'));
    bytes.remove_prefix(std::min(bytes.size(), file.size() + 1));
    if (file.empty()) return std::nullopt;
    return DrillFile{"table", std::string(file)};
  };
  return {next().value_or(DrillFile()), next(), next()};
}

void ensureSound(const DrillPoints& points) {
  ensureFull(points.columns, points.positions.size());
  for (const Eigen::Vector3d& position : points.positions)
    ensure(position.allFinite(), "positions are finite");
}

void ensureSound(const Drillholes& holes, const DrillOptions& options) {
  ensureSound(holes.samples);
  ensureSound(holes.traces);
  ensureSegmentsShareOut(holes.segments, holes.traces.positions.size());
  ensure(!holes.value || !holes.samples.columns.at(*holes.value).isText(), "the value is numbers");
  for (size_t i = 0; i < holes.samples.positions.size(); ++i) {
    const double length = holes.samples.columns.at(1).numbers.at(i);
    ensure(length >= 0, "no length is negative");
    ensure(options.compositeLength == 0 || (length > 0 && length <= options.compositeLength * (1 + 1e-9)),
           "composites have at most their length");
  }
  for (const std::string& warning : holes.reading.report.warnings()) ensureUtf8(warning);
  for (const std::string& note : holes.reading.report.notes()) ensureUtf8(note);
}

}  // namespace

bool passesDrillholeCheck(std::string_view bytes) {
  if (bytes.empty()) return false;
  const DrillOptions options = drillOptionsFrom(bytes[0]);
  DrillFiles files = drillFilesIn(bytes.substr(1));
  startsLikeCollars(files.collars.bytes);
  return isAccepted([&] { ensureSound(readDrillholes(std::move(files), options), options); });
}

}  // namespace simplex_splines
