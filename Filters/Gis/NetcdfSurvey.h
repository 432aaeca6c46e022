#pragma once

// Reads a variable of a netCDF file as a point for each value: a grid, a volume, or scattered points.

#include "Gis/GdalScope.h"
#include "Gis/GisSurvey.h"

namespace simplex_splines {

/// Of any other dimension, such as time, one step is read: the first, or that whose number is the request for
/// the value column.
GisSurvey readNetcdf(const std::filesystem::path& path, const std::string& variable, SurveyOptions options,
                     GdalScope& gdal, const Progress& progress);

}  // namespace simplex_splines
