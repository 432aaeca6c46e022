#pragma once

// Reads a sheet of a workbook. Its cells are written out as a text table, so that titles, headers, units and
// numbers are recognised by the same rules.

#include <gdal_priv.h>

#include "Gis/GisSurvey.h"

namespace simplex_splines {

/// Without a `sheet`, it takes the first that holds a survey.
GisSurvey readWorkbook(GDALDataset& workbook, const std::string& sheet, SurveyOptions options,
                       const Progress& progress);

}  // namespace simplex_splines
