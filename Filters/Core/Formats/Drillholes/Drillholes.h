#pragma once

// The entry point for reading drill holes. It reads the collars, then the survey, then the intervals, and
// places samples and traces along the holes. docs/reference/drillhole-reader.md gives the rules.

#include <Eigen/Core>

#include "Formats/Drillholes/DrillTable.h"

namespace simplex_splines {

struct DrillFiles {
  DrillFile collars;
  std::optional<DrillFile> survey;
  std::optional<DrillFile> intervals;
};

/// Points with a column for each of their arrays. The first column is `Hole`.
struct DrillPoints {
  std::vector<Eigen::Vector3d> positions;
  std::vector<TableColumn> columns;
};

struct Drillholes {
  DrillPoints samples;                 ///< at the midpoints of the intervals, by hole and depth
  std::optional<size_t> value;         ///< the column of the samples that a fit takes by default
  DrillPoints traces;                  ///< the vertices of a polyline for each hole, with their `Depth`
  std::vector<TableSegment> segments;  ///< each hole's first vertex and name
  DrillReading reading;
};

/// A refusal names the file at fault.
Drillholes readDrillholes(DrillFiles files, const DrillOptions& options, const Progress& progress = {});

/// Whether the start of a file has the header of a collar table.
bool startsLikeCollars(std::string bytes);

}  // namespace simplex_splines
