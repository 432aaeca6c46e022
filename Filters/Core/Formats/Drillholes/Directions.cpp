#include "Formats/Drillholes/Directions.h"

#include <cmath>
#include <set>

#include "Formats/Drillholes/HolePath.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// Counts holes and not rows, so that one hole with a station every metre does not outvote the others.
struct DipCensus {
  DipCensus(const DrillTable& table, const std::vector<double>& dips) {
    for (size_t row = 0; row < dips.size(); ++row) {
      const double dip = dips[row];
      if (!(dip >= -90 && dip <= 180)) continue;
      const std::string hole = table.row(row).hole;
      if (dip != 0) (dip < 0 ? negative : positive).insert(hole);
      if (seen.insert(hole).second) startsBelow45 += dip < 45 ? 1 : 0;
    }
  }

  std::set<std::string> seen, negative, positive;
  size_t startsBelow45 = 0;  ///< the holes whose first angle is nearer to 0 than to 90
};

DipConvention guessDipConvention(const DrillTable& table, size_t column, const std::vector<double>& dips) {
  const DipCensus census(table, dips);
  if (census.seen.empty()) return DipConvention::NegativeDown;
  const std::string name = excerpt(table.nameOf(column));
  const auto told = [&](const std::string& text) {
    return table.about(text + " Set DipConvention to confirm or change that.");
  };
  if (namesInclination(table.nameOf(column)) && census.negative.empty()) {
    const bool isOfWells = 2 * census.startsBelow45 > census.seen.size();
    table.report().warn(
        told(joinText(name, " is taken to be measured from the ",
                      isOfWells ? "vertical, so 0" : "horizontal, so 90", " points straight down.")));
    return isOfWells ? DipConvention::FromVertical : DipConvention::PositiveDown;
  }
  if (census.negative.empty() && census.positive.empty()) {
    table.report().warn(told(name + " is 0 throughout, so the holes are taken to be horizontal."));
    return DipConvention::NegativeDown;
  }
  const bool isPositiveDown = census.positive.size() > census.negative.size();
  const std::string choice =
      joinText(isPositiveDown ? "Positive " : "Negative ", name, " is taken to point down");
  const std::set<std::string>& rising = isPositiveDown ? census.negative : census.positive;
  if (rising.empty()) table.report().note(told(choice + "."));
  for (const std::string& hole : rising)
    table.report().warn(told(choice + ", but both signs occur, so some holes point up."), {hole});
  return isPositiveDown ? DipConvention::PositiveDown : DipConvention::NegativeDown;
}

}  // namespace

std::vector<std::optional<Eigen::Vector3d>> directionsIn(DrillTable& table, const DirectionColumns& columns,
                                                         DipConvention convention) {
  const std::vector<double> dips = table.geometryIn(columns.dip);
  const std::vector<double> azimuths =
      columns.azimuth ? table.geometryIn(*columns.azimuth) : std::vector<double>(dips.size(), std::nan(""));
  if (convention == DipConvention::Automatic) convention = guessDipConvention(table, columns.dip, dips);
  std::vector<std::optional<Eigen::Vector3d>> directions(dips.size());
  for (size_t row = 0; row < dips.size(); ++row) {
    const double plunge = convention == DipConvention::FromVertical   ? 90 - dips[row]
                          : convention == DipConvention::PositiveDown ? dips[row]
                                                                      : -dips[row];
    const double azimuth = std::abs(plunge) == 90 ? 0 : azimuths[row];
    if (std::abs(plunge) <= 90 && std::abs(azimuth) <= 360) directions[row] = holeDirection(azimuth, plunge);
  }
  return directions;
}

std::string shownAngles(const DrillTable& table, size_t row, const DirectionColumns& columns) {
  return joinText("azimuth ", columns.azimuth ? table.shown(row, *columns.azimuth) : "none", ", dip ",
                  table.shown(row, columns.dip));
}

}  // namespace simplex_splines
