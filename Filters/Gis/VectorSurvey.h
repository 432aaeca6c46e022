#pragma once

// Reads a layer of GIS features as a table with a row for each vertex, which holds its feature's fields.

#include <ogrsf_frmts.h>

#include "Gis/GisSurvey.h"

namespace simplex_splines {

/// `format` is GDAL's short name for it. `drawingLayer` selects among the layers of a DXF drawing; if it is
/// empty, all are read.
GisSurvey readVectorLayer(OGRLayer& layer, const std::string& format, const std::string& drawingLayer,
                          SurveyOptions options, const Progress& progress);

}  // namespace simplex_splines
