#pragma once

// Reads the survey table, which gives the direction of each hole at some depths, and checks that a path can
// run through those stations.

#include "Formats/Drillholes/Collars.h"

namespace simplex_splines {

/// Gives the holes their stations. Rows may come in any order.
void readStations(DrillTable& table, const DrillOptions& options, Collars& collars);

/// Gives a hole without stations the direction of its collar, and reports those that have neither.
void completeStations(std::vector<Drillhole>& holes, bool hasSurvey, DrillReport& report);

}  // namespace simplex_splines
