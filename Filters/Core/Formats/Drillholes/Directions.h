#pragma once

// Turns the azimuths and dips of a table into directions. There is no agreement on the sign of a dip: a hole
// that points straight down has -90 in some programs, 90 in others, and an inclination of 0 in a well's log.
// Most holes point down, so the numbers themselves tell which is meant.

#include <Eigen/Core>

#include "Formats/Drillholes/DrillTable.h"

namespace simplex_splines {

struct DirectionColumns {
  std::optional<size_t> azimuth;  ///< only vertical holes do without it
  size_t dip = 0;
};

/// A unit vector for each row, or nothing if an angle is missing or out of range.
std::vector<std::optional<Eigen::Vector3d>> directionsIn(DrillTable& table, const DirectionColumns& columns,
                                                         DipConvention convention);

/// The angles of a row as a message should show them.
std::string shownAngles(const DrillTable& table, size_t row, const DirectionColumns& columns);

}  // namespace simplex_splines
