#pragma once

// Reads one band of a raster as a point at the centre of each cell that has data.

#include <gdal_priv.h>

#include "Gis/GisSurvey.h"

namespace simplex_splines {

/// The request for the value column chooses the band.
GisSurvey readRaster(GDALDataset& raster, SurveyOptions options, const Progress& progress);

}  // namespace simplex_splines
