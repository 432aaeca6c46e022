#pragma once

// Reads a GIS layer, a spreadsheet or a raster through GDAL. Each becomes a table, whose columns are then
// chosen as those of a text table are. docs/reference/survey-file-reader.md gives the rules.

#include <filesystem>

#include "Formats/Tables/SurveyTable.h"
#include "Gis/CoordinateSystem.h"

namespace simplex_splines {

struct GisSurvey {
  SurveyTable survey;
  CoordinateSystem system;
  std::string layer;  ///< the layer, sheet or variable that was read, if the format has such
};

/// `layer` is a name, a number from 1, or empty to have one chosen.
GisSurvey readGisFile(const std::filesystem::path& path, const std::string& layer,
                      const SurveyOptions& options, const Progress& progress);

}  // namespace simplex_splines
