#include "Formats/Drillholes/Placement.h"

#include <algorithm>
#include <cmath>

#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// Some programs end each survey with a station far below any hole. A station is taken for one if it is this
/// many times as deep as the deepest interval of all. Set by judgement; the Babbitt tables have over 25.
constexpr double depthRatioOfDummyStation = 10;

/// Old holes often have one reading halfway down, so only a hole that is sampled to this many times the depth
/// of its last station has a survey that may have been cut short. Set by judgement.
constexpr double depthRatioOfShortSurvey = 5;

/// Collars nearer to a pole than this latitude have no usable north.
constexpr double greatestCollarLatitude = 89;

TableColumn holeNameColumn() { return {"Hole", {}, {}, "The column 'Hole' holds names."}; }

/// The degrees of longitude and of latitude in a metre, from the ellipsoid's two radii of curvature.
Eigen::Vector2d degreesPerMetreAt(double latitude, const CollarEllipsoid& ellipsoid) {
  const double eccentricitySquared = ellipsoid.flattening * (2 - ellipsoid.flattening);
  const double squeeze = 1 - eccentricitySquared * std::pow(std::sin(latitude * radiansPerDegree), 2);
  const double primeVertical = ellipsoid.semiMajorAxis / std::sqrt(squeeze);
  const double meridian = primeVertical * (1 - eccentricitySquared) / squeeze;
  return Eigen::Vector2d(1 / (primeVertical * std::cos(latitude * radiansPerDegree)), 1 / meridian) /
         radiansPerDegree;
}

/// A survey seldom reaches the very bottom, so this warns only if most of a hole is below it. A hole with one
/// station was never surveyed below its collar, which is usual for short ones.
void reportUnsurveyedEnd(const Drillhole& hole, double sampledDepth, DrillReport& report) {
  if (hole.stations.empty() || sampledDepth <= hole.stations.back().depth) return;
  const double surveyed = hole.stations.back().depth;
  const std::string stretch = joinText("from ", surveyed, " to ", sampledDepth);
  if (hole.stations.size() > 1 && sampledDepth > depthRatioOfShortSurvey * surveyed) {
    report.warn(
        "Intervals reach far beyond the last station, below which holes are taken to be straight. Check that "
        "the survey is complete.",
        {hole.name}, stretch);
  } else {
    report.note("Intervals reach beyond the last station, below which holes are taken to be straight.",
                {hole.name}, stretch);
  }
}

double endOfTrace(const Drillhole& hole, double sampledDepth, double deepestStation, DrillReport& report) {
  if (hole.totalDepth) return std::max(*hole.totalDepth, sampledDepth);
  double end = sampledDepth;
  for (const HoleStation& station : hole.stations) {
    if (station.depth <= deepestStation) {
      end = std::max(end, station.depth);
    } else {
      report.note("Traces are not drawn down to stations far below all intervals.", {hole.name},
                  joinText("at ", station.depth));
    }
  }
  return end;
}

}  // namespace

HolePlacement::HolePlacement(const std::vector<Drillhole>& holes, const DrillOptions& options)
    : holes_(holes), options_(options) {
  for (const Drillhole& hole : holes) {
    if (options.ellipsoid && std::abs(hole.collar.y()) > greatestCollarLatitude) {
      refuse("The coordinate system is in degrees, but the collar of ", excerpt(hole.name),
             " has y = ", hole.collar.y(), "; the limit is ", greatestCollarLatitude,
             ". Are the collars projected, or x and y swapped?");
    }
    paths_.emplace_back(hole.stations);
  }
}

Eigen::Vector3d HolePlacement::positionAt(size_t hole, double depth) const {
  const Eigen::Vector3d& collar = holes_[hole].collar;
  Eigen::Vector3d offset = options_.depthScale * paths_[hole].offsetAt(depth);
  if (options_.ellipsoid)
    offset.head<2>().array() *= degreesPerMetreAt(collar.y(), *options_.ellipsoid).array();
  return collar + offset;
}

void HolePlacement::addTraces(const std::vector<DrillInterval>& intervals, Drillholes& result) const {
  std::vector<std::optional<double>> sampledDepths(holes_.size());
  double deepestInterval = 0;
  for (const DrillInterval& interval : intervals) {
    sampledDepths[interval.hole] = std::max(sampledDepths[interval.hole].value_or(0), interval.to);
    deepestInterval = std::max(deepestInterval, interval.to);
  }
  const double deepestStation =
      intervals.empty() ? greatestHoleDepth : depthRatioOfDummyStation * deepestInterval;
  DrillReport& report = result.reading.report;
  DrillPoints& traces = result.traces;
  traces.columns = {holeNameColumn(), {"Depth", {}, {}, {}}};
  for (size_t i = 0; i < holes_.size(); ++i) {
    const Drillhole& hole = holes_[i];
    if (!intervals.empty() && !sampledDepths[i])
      report.note("Holes without intervals have only a trace.", {hole.name});
    const double sampledDepth = sampledDepths[i].value_or(0);
    reportUnsurveyedEnd(hole, sampledDepth, report);
    result.segments.push_back({traces.positions.size(), hole.name});
    for (const double depth : paths_[i].traceDepths(endOfTrace(hole, sampledDepth, deepestStation, report))) {
      traces.positions.push_back(positionAt(i, depth));
      traces.columns[0].texts.push_back(hole.name);
      traces.columns[1].numbers.push_back(depth);
    }
  }
}

void HolePlacement::addSamples(DrillIntervals source, Drillholes& result) const {
  std::vector<TableColumn>& columns = result.samples.columns;
  columns = {
      holeNameColumn(), {"Length", {}, {}, {}}, {source.fromName, {}, {}, {}}, {source.toName, {}, {}, {}}};
  for (const DrillInterval& interval : source.intervals) {
    result.samples.positions.push_back(positionAt(interval.hole, (interval.from + interval.to) / 2));
    columns[0].texts.push_back(holes_[interval.hole].name);
    columns[1].numbers.push_back(interval.length);
    columns[2].numbers.push_back(interval.from);
    columns[3].numbers.push_back(interval.to);
  }
  if (source.fromName == source.toName) columns.pop_back();
  if (source.assays.value) result.value = columns.size() + *source.assays.value;
  std::move(source.assays.columns.begin(), source.assays.columns.end(), std::back_inserter(columns));

  std::vector<std::string> names;
  names.reserve(columns.size());
  for (const TableColumn& column : columns) names.push_back(column.name);
  names = usableNames(std::move(names));
  for (size_t i = 0; i < columns.size(); ++i) {
    if (names[i] != columns[i].name)
      result.reading.report.note(joinText("The column ", excerpt(columns[i].name), " is called ",
                                          excerpt(names[i]), ", since its name is taken."));
    columns[i].name = names[i];
  }
  result.reading.columns["ValueColumn"] = result.value ? names[*result.value] : "None";
}

}  // namespace simplex_splines
