#pragma once

// Opens a local file with GDAL. Only formats that hold their own data are allowed: a VRT or the description
// of a web service could send GDAL anywhere.

#include <gdal_priv.h>

#include <filesystem>

#include "Gis/GdalScope.h"
#include "Gis/LocalFile.h"

namespace simplex_splines {

/// Refuses a file that GDAL cannot open in an allowed format. A `variable` opens that part of a netCDF file,
/// or that table of tiles in a GeoPackage.
GDALDatasetUniquePtr openLocalDataset(const std::filesystem::path& path, GdalScope& gdal,
                                      const std::string& variable = "");

bool isNetcdfFile(const std::filesystem::path& path);

/// As arrays of any number of dimensions.
GDALDatasetUniquePtr openLocalNetcdf(const std::filesystem::path& path, const GdalScope& gdal);

/// GDAL's short name for the format, such as GPKG.
std::string formatOf(GDALDataset& dataset);

/// The variables of a file that has several rasters.
std::vector<std::string> rasterVariablesOf(GDALDataset& dataset);

}  // namespace simplex_splines
