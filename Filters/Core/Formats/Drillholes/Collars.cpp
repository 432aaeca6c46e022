#include "Formats/Drillholes/Collars.h"

#include "Formats/Drillholes/Directions.h"
#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/Text.h"
#include "Support/Checks.h"

namespace simplex_splines {
namespace {

constexpr const char* rowsWithoutHole = "Rows without the name of a hole were left out.";

/// The directions in the collar table, or nothing if it has no dips.
std::vector<std::optional<Eigen::Vector3d>> collarDirections(DrillTable& table, const DrillOptions& options) {
  const DrillColumnRequest& wanted = options.columns;
  const auto azimuth = table.find({DrillRole::Azimuth, "CollarAzimuthColumn", wanted.collarAzimuth});
  const auto dip = table.find({DrillRole::Dip, "CollarDipColumn", wanted.collarDip});
  if (!dip) return {};
  return directionsIn(table, {azimuth, *dip}, options.dipConvention);
}

}  // namespace

Collars::Collars(DrillTable& table, const DrillOptions& options) {
  const DrillColumnRequest& wanted = options.columns;
  const size_t x = table.require({DrillRole::X, "XColumn", wanted.x, 1});
  const size_t y = table.require({DrillRole::Y, "YColumn", wanted.y, 2});
  const bool hasHeights = lowerCase(wanted.z) != "none";
  const size_t z = hasHeights ? table.require({DrillRole::Z, "ZColumn", wanted.z, 3}) : x;
  const auto total = table.find({DrillRole::TotalDepth, "TotalDepthColumn", wanted.totalDepth});
  if (namesDegrees(table.nameOf(x)) && !options.ellipsoid && !options.metresPerCollarUnit) {
    refuse("The collars are in longitude and latitude, as ", excerpt(table.nameOf(x)),
           " shows, and depths cannot be added to degrees. Set CRS, such as to EPSG:4326.");
  }

  const size_t count = table.table().rowCount;
  const std::vector<double> east = table.geometryIn(x);
  const std::vector<double> north = table.geometryIn(y);
  const std::vector<double> up = hasHeights ? table.geometryIn(z) : std::vector<double>(count);
  const std::vector<double> depths = total ? table.geometryIn(*total) : std::vector<double>(count);
  const auto directions = collarDirections(table, options);
  for (size_t row = 0; row < count; ++row) {
    Drillhole hole{table.row(row).hole, {east[row], north[row], up[row]}, {}, {}, {}};
    if (depths[row] > 0 && isHoleDepth(depths[row])) hole.totalDepth = depths[row];
    if (!directions.empty() && directions[row]) hole.collarStation = {0, *directions[row]};
    if (hole.name.empty()) {
      table.leaveOut(row, rowsWithoutHole);
    } else if (!(hole.collar.array().abs() <= largestNumber).all()) {
      table.leaveOut(row, "Collars that lack a coordinate were left out.",
                     joinText(table.shown(row, x), ", ", table.shown(row, y),
                              hasHeights ? ", " + table.shown(row, z) : ""));
    } else {
      add(std::move(hole), table, row);
    }
  }
  if (holes.empty()) refuse("None of its ", count, " rows has the name of a hole and all its coordinates.");
}

void Collars::add(Drillhole hole, DrillTable& table, size_t row) {
  const auto [known, isNew] = byName_.emplace(hole.name, holes.size());
  if (isNew) {
    byLowerCase_.emplace(lowerCase(hole.name), holes.size());
    holes.push_back(std::move(hole));
    return;
  }
  const double distance = (hole.collar - holes[known->second].collar).norm();
  table.leaveOut(row, "Of several collars for one hole, only the first was used.",
                 distance == 0 ? "at the same place" : joinText(distance, " away"));
}

std::optional<size_t> Collars::holeOf(DrillTable& table, size_t row) const {
  const DrillRow own = table.row(row);
  if (const auto exact = byName_.find(own.hole); exact != byName_.end()) return exact->second;
  const auto [first, last] = byLowerCase_.equal_range(lowerCase(own.hole));
  if (first != last && std::next(first) == last) {
    table.report().warn(table.about("Names were matched to collars that differ only in letter case."), own,
                        excerpt(holes[first->second].name));
    return first->second;
  }
  table.leaveOut(row, own.hole.empty() ? rowsWithoutHole : "Rows of holes without a collar were left out.");
  return std::nullopt;
}

}  // namespace simplex_splines
