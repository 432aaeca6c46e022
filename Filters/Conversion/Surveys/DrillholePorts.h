#pragma once

// Reads drill hole files into the two outputs of DrillholeReader, in their coordinate system.

#include "Conversion/FilterRun.h"
#include "Formats/Drillholes/DrillOptions.h"

namespace simplex_splines {

struct DrillholeRequest {
  std::string collarFile;
  std::string surveyFile;  ///< empty if there is none, as is the next
  std::string intervalFile;
  std::string system;        ///< as the property CRS
  std::string targetSystem;  ///< as TargetCRS
  DrillOptions options;
};

/// Port 0 gets the samples, and port 1 the traces.
void readDrillholePorts(DrillholeRequest request, FilterRun& run);

}  // namespace simplex_splines
