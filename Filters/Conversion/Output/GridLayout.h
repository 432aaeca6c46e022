#pragma once

// Where SplineToGrid puts its samples.

#include "Conversion/ImageLayout.h"
#include "Gis/RasterLayout.h"
#include "Model/Model.h"

namespace simplex_splines {

/// The fields follow the properties of SplineToGrid.
struct GridRequest {
  std::array<int, 3> dimensions;
  std::array<double, 3> spacing;
  bool alignsCells;
  std::optional<RasterLayout> like;
};

/// The layout of a raster that the first rank reads, on all ranks. None for an empty name.
std::optional<RasterLayout> sharedRasterLayout(const std::string& name, Ranks& ranks);

/// Refuses a grid that is too large.
ImageLayout layoutOver(const ModelExtent& model, const GridRequest& request);

}  // namespace simplex_splines
