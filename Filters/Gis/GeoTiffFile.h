#pragma once

// Writes a tiled and compressed GeoTIFF of doubles strip by strip, so that the grid need not be in one piece.
// The strips go to a draft beside the target, which an earlier file gives way to only once all is written.

#include <gdal_priv.h>

#include "Gis/GdalScope.h"
#include "Gis/RasterLayout.h"

namespace simplex_splines {

class GeoTiffFile {
 public:
  /// The height of a tile. Strips of this height are compressed once, and then leave the memory.
  static constexpr int stripHeight = 256;

  GeoTiffFile(const std::string& name, const RasterLayout& layout, const std::vector<std::string>& bandNames);
  GeoTiffFile(const GeoTiffFile&) = delete;
  GeoTiffFile& operator=(const GeoTiffFile&) = delete;
  ~GeoTiffFile();

  /// `values` holds whole rows from north to south, with NaN for no data. Bands and rows count from 0.
  void writeStrip(int band, int firstRow, std::vector<double> values);

  /// Reads the draft back, and then puts it in place.
  void finish();

 private:
  struct Strip {
    int band;
    int firstRow;
    int rowCount;
    std::uint64_t checksum;
  };

  [[noreturn]] void fail(const std::string& reason) const;

  GdalScope gdal_;
  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path draft_;
  GDALDatasetUniquePtr raster_;
  int columns_;
  std::vector<Strip> strips_;
};

}  // namespace simplex_splines
