#include "Gis/RasterLayout.h"

#include <cmath>

#include "Gis/LocalDataset.h"
#include "Support/Error.h"

namespace simplex_splines {

RasterLayout readRasterLayout(const std::filesystem::path& path) {
  GdalScope gdal;
  GDALDatasetUniquePtr raster = openLocalDataset(path, gdal);
  if (const std::vector<std::string> variables = rasterVariablesOf(*raster); !variables.empty())
    raster = openLocalDataset(path, gdal, variables[0]);
  if (raster->GetRasterCount() == 0) refuse("It is no raster.");
  std::array<double, 6> transform{};
  if (raster->GetGeoTransform(transform.data()) != CE_None)
    refuse("It does not say where it lies. Use a georeferenced raster.");
  const auto [west, width, shearOfX, firstEdge, shearOfY, step] = transform;
  if (shearOfX != 0 || shearOfY != 0 || !(width > 0) || step == 0 ||
      !std::isfinite(west + width + firstEdge + step))
    refuse("Its rows do not run from west to east. Resample it with gdalwarp first.");
  const int rows = raster->GetRasterYSize();
  return {raster->GetRasterXSize(),
          rows,
          west,
          step < 0 ? firstEdge : firstEdge + rows * step,
          width,
          std::abs(step),
          CoordinateSystem(raster->GetSpatialRef())};
}

}  // namespace simplex_splines
