#pragma once

// Where the cells of a north-up raster lie.

#include <filesystem>

#include "Gis/CoordinateSystem.h"

namespace simplex_splines {

struct RasterLayout {
  int columns = 0;
  int rows = 0;
  double west = 0;  ///< this and `north` are outer edges, and not centres
  double north = 0;
  double cellWidth = 1;
  double cellHeight = 1;
  CoordinateSystem system;
};

/// Refuses a file that is no raster, and a raster that is turned or does not say where it lies.
RasterLayout readRasterLayout(const std::filesystem::path& path);

}  // namespace simplex_splines
