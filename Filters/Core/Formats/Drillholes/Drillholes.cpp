#include "Formats/Drillholes/Drillholes.h"

#include <cmath>

#include "Formats/Drillholes/Compositing.h"
#include "Formats/Drillholes/Placement.h"
#include "Formats/Drillholes/Stations.h"
#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/Decoding.h"
#include "Formats/Tables/FileStep.h"
#include "Formats/Tables/Text.h"

namespace simplex_splines {
namespace {

void checkDrillOptions(const DrillOptions& options) {
  if (!isHoleDepth(options.compositeLength))
    refuse("CompositeLength is ", options.compositeLength,
           "; it must be a length along a hole, or 0 for no compositing.");
  if (!(options.minimumCoverage >= 0 && options.minimumCoverage <= 1))
    refuse("MinimumCoverage is ", options.minimumCoverage, "; it must be from 0 to 1.");
  // The units of length in use are within this factor of each other.
  constexpr double greatestScale = 1e6;
  if (!(options.depthScale >= 1 / greatestScale && options.depthScale <= greatestScale))
    refuse("DepthScale is ", options.depthScale,
           "; it must be from 1e-6 to 1e6, such as 0.3048 from feet to metres.");
}

/// Depths in feet under collars in metres give a sound-looking result in the wrong place.
void warnOfDepthUnits(const DrillOptions& options, DrillReading& reading) {
  const auto unitOf = [&](const char* property) {
    const auto column = reading.columns.find(property);
    return column == reading.columns.end() ? std::nullopt : metresPerUnitIn(column->second);
  };
  // The international and the US survey foot differ by less, and no hole shows that.
  const auto differ = [](double a, double b) { return std::abs(a / b - 1) > 1e-4; };
  const std::optional<double> ofSurvey = unitOf("DepthColumn");
  const std::optional<double> ofIntervals = unitOf("FromColumn");
  if (ofSurvey && ofIntervals && differ(*ofSurvey, *ofIntervals))
    reading.report.warn(
        "The depths of the survey and of the intervals have different units, and nothing is converted. "
        "Convert one of the tables.");
  const std::optional<double> ofDepths = ofIntervals ? ofIntervals : ofSurvey;
  for (const std::optional<double> ofCollars :
       {options.metresPerCollarUnit, unitOf("XColumn"), unitOf("ZColumn")}) {
    if (!ofDepths || !ofCollars || !differ(*ofDepths / *ofCollars, options.depthScale)) continue;
    reading.report.warn(
        joinText("The names of the columns give the depths another unit than the collars. Set DepthScale to ",
                 *ofDepths / *ofCollars, " to convert them."));
  }
  const std::optional<double> ofPlan =
      options.metresPerCollarUnit ? options.metresPerCollarUnit : unitOf("XColumn");
  if (const std::optional<double> ofHeights = unitOf("ZColumn");
      ofPlan && ofHeights && differ(*ofPlan, *ofHeights))
    reading.report.warn(
        "The collars' horizontal and vertical units differ, which distorts inclined holes. Convert the "
        "elevations.");
}

}  // namespace

Drillholes readDrillholes(DrillFiles files, const DrillOptions& options, const Progress& progress) {
  checkDrillOptions(options);
  Drillholes result;
  DrillReading& reading = result.reading;
  const auto read = [&](DrillFile& file, const DrillColumnQuery& holes, const Progress& part,
                        const auto& use) {
    const std::string name = file.name;
    forFile(name, [&] {
      DrillTable table(std::move(file), holes, options, reading, part);
      use(table);
    });
  };
  const DrillColumnRequest& wanted = options.columns;
  std::optional<Collars> collars;
  read(files.collars, {DrillRole::Hole, "HoleColumn", wanted.hole, 0}, progress.part(0, 0.05),
       [&](DrillTable& table) { collars.emplace(table, options); });
  if (files.survey) {
    read(*files.survey, {DrillRole::Hole, "SurveyHoleColumn", wanted.surveyHole, 0}, progress.part(0.05, 0.2),
         [&](DrillTable& table) { readStations(table, options, *collars); });
  }
  completeStations(collars->holes, files.survey.has_value(), reading.report);
  DrillIntervals intervals;
  if (files.intervals) {
    read(*files.intervals, {DrillRole::Hole, "IntervalHoleColumn", wanted.intervalHole, 0},
         progress.part(0.2, 0.7),
         [&](DrillTable& table) { intervals = readIntervals(table, options, *collars); });
  } else {
    reading.report.warn("IntervalFileName is not set, so there are traces but no samples.");
  }
  warnOfDepthUnits(options, reading);

  const HolePlacement placement(collars->holes, options);
  placement.addTraces(intervals.intervals, result);
  if (!files.intervals) return result;
  if (options.compositeLength > 0)
    intervals = composited(intervals, options, reading.report, progress.part(0.7, 0.95));
  placement.addSamples(std::move(intervals), result);
  return result;
}

bool startsLikeCollars(std::string bytes) {
  std::vector<TableColumn> columns;
  try {
    std::string text = decodeText(std::move(bytes)).text;
    // The last line may be cut short.
    text.resize(std::min(text.size(), text.rfind('\n')));
    readLabelledTable(text, {},
                      [&](const Table& named) {
                        columns = named.columns;
                        return std::vector<size_t>();
                      },
                      {});
  } catch (const InputError&) {
    // A flaw below the header is for the reader to report.
    if (columns.empty()) return false;
  }
  const auto has = [&](DrillRole role, DrillMatch least) {
    return std::any_of(columns.begin(), columns.end(),
                       [&](const TableColumn& column) { return matchOfName(column.name, role) <= least; });
  };
  return has(DrillRole::Hole, DrillMatch::Word) && has(DrillRole::X, DrillMatch::Fallback) &&
         has(DrillRole::Y, DrillMatch::Fallback);
}

}  // namespace simplex_splines
