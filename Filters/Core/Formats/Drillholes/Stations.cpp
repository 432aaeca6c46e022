#include "Formats/Drillholes/Stations.h"

#include <algorithm>
#include <cmath>

#include "Formats/Drillholes/Directions.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// Set by judgement: drill rods bend by a few degrees between stations, and a wrong sign or a slipped digit
/// gives far more. In degrees, as is the next.
constexpr double doubtfulDogleg = 45;
/// Between opposite directions the plane of the arc is undefined, and near them rounding of the angles sets
/// it.
constexpr double reversingDogleg = 179;

struct StationRow {
  HoleStation station;
  size_t row = 0;
};

void setStations(std::vector<StationRow> rows, DrillTable& table, Drillhole& hole) {
  if (rows.empty()) return;
  std::stable_sort(rows.begin(), rows.end(), [](const StationRow& a, const StationRow& b) {
    return a.station.depth < b.station.depth;
  });
  std::vector<HoleStation>& stations = hole.stations;
  if (rows[0].station.depth > 0) {
    table.report().note(
        table.about(hole.collarStation
                        ? "Surveys that start below the collar begin with the collar table's direction."
                        : "Holes are taken to be straight down to their first station."),
        {hole.name}, joinText("at ", rows[0].station.depth));
    if (hole.collarStation) stations.push_back(*hole.collarStation);
  }
  for (const auto& [station, row] : rows) {
    const double dogleg = stations.empty() ? 0 : doglegBetween(stations.back(), station) / radiansPerDegree;
    const auto turn = [&] { return joinText(std::round(10 * dogleg) / 10, " degrees"); };
    if (!stations.empty() && station.depth == stations.back().depth) {
      table.leaveOut(row, "Of several stations at one depth, only the first was used.",
                     dogleg == 0 ? "the same direction" : turn() + " apart");
    } else if (dogleg > reversingDogleg) {
      table.leaveOut(
          row, "Stations that point back the way the hole came were left out. Check the sign of their dip.");
    } else {
      if (dogleg > doubtfulDogleg)
        table.report().warn(table.about("Holes turn sharply between two stations. Check their angles."),
                            table.row(row), turn());
      stations.push_back(station);
    }
  }
}

}  // namespace

void readStations(DrillTable& table, const DrillOptions& options, Collars& collars) {
  const DrillColumnRequest& wanted = options.columns;
  const size_t depthColumn = table.require({DrillRole::Depth, "DepthColumn", wanted.depth, 1});
  const DirectionColumns angles{table.require({DrillRole::Azimuth, "AzimuthColumn", wanted.azimuth, 2}),
                                table.require({DrillRole::Dip, "DipColumn", wanted.dip, 3})};
  const std::vector<double> depths = table.geometryIn(depthColumn);
  const auto directions = directionsIn(table, angles, options.dipConvention);
  std::vector<std::vector<StationRow>> rowsByHole(collars.holes.size());
  for (size_t row = 0; row < depths.size(); ++row) {
    const std::optional<size_t> hole = collars.holeOf(table, row);
    if (!hole) continue;
    if (isHoleDepth(depths[row]) && directions[row]) {
      rowsByHole[*hole].push_back({{depths[row], *directions[row]}, row});
    } else {
      table.leaveOut(
          row, "Stations whose depth, azimuth or dip is missing or out of range were left out.",
          joinText("depth ", table.shown(row, depthColumn), ", ", shownAngles(table, row, angles)));
    }
  }
  for (size_t i = 0; i < rowsByHole.size(); ++i)
    setStations(std::move(rowsByHole[i]), table, collars.holes[i]);
}

void completeStations(std::vector<Drillhole>& holes, bool hasSurvey, DrillReport& report) {
  for (Drillhole& hole : holes) {
    if (!hole.stations.empty()) continue;
    if (hole.collarStation) {
      hole.stations.push_back(*hole.collarStation);
      if (hasSurvey)
        report.warn("Holes without a survey are taken to be straight, in the collar table's direction.",
                    {hole.name});
    } else {
      report.warn(hasSurvey ? "Holes without a survey are taken to be vertical."
                            : "SurveyFileName is not set, so holes without a direction in the collar table "
                              "are taken to be vertical.",
                  {hole.name});
    }
  }
}

}  // namespace simplex_splines
