#pragma once

// Reads the collar table, which has a row for each hole with the position at which it starts. The other
// tables find their holes here by name.

#include "Formats/Drillholes/DrillTable.h"
#include "Formats/Drillholes/HolePath.h"

namespace simplex_splines {

struct Drillhole {
  std::string name;
  Eigen::Vector3d collar;
  std::optional<double> totalDepth;
  std::optional<HoleStation> collarStation;  ///< the direction, if the collar table gives one
  std::vector<HoleStation> stations;         ///< from the top down
};

class Collars {
 public:
  Collars(DrillTable& table, const DrillOptions& options);

  /// The index of the hole that a row of another table names. A row without one is left out.
  std::optional<size_t> holeOf(DrillTable& table, size_t row) const;

  std::vector<Drillhole> holes;  ///< in the order of the table

 private:
  void add(Drillhole hole, DrillTable& table, size_t row);

  std::map<std::string, size_t> byName_;
  std::multimap<std::string, size_t> byLowerCase_;
};

}  // namespace simplex_splines
