#pragma once

// Finds the coordinates of a netCDF variable by the CF conventions, or else by their names. GDAL's view of
// such a file as a raster will not do: it assumes even steps, and takes the last dimension for x whatever it
// is.

#include <gdal_priv.h>

#include <optional>

namespace simplex_splines {

using NetcdfVariable = std::shared_ptr<GDALMDArray>;

/// Each runs over some of the variable's dimensions, so they suit grids, curved grids and scattered points.
struct NetcdfCoordinates {
  NetcdfVariable x, y;
  NetcdfVariable z;  ///< null unless the variable has a dimension of several depths or heights
};

/// Whether its unit or its standard name says that it is a longitude.
bool isStatedLongitude(const GDALMDArray& variable);

/// Whether its attributes say that it is a depth, a height or a pressure that serves as a coordinate.
bool isStatedVertical(const GDALMDArray& variable);

/// None for a variable that has no position, or that is itself a coordinate.
std::optional<NetcdfCoordinates> coordinatesOf(const NetcdfVariable& variable,
                                               const std::vector<NetcdfVariable>& all);

/// The place of a dimension among the variable's; their number if it has no such dimension.
size_t placeOfDimension(const GDALDimension& dimension, const GDALMDArray& variable);

}  // namespace simplex_splines
