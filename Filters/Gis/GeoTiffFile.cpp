#include "Gis/GeoTiffFile.h"

#include <cerrno>
#include <cmath>
#include <cstring>
#include <fstream>
#include <random>

#include "Support/Checksum.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// GDAL keeps in this file beside a raster what the format cannot hold, and prefers it to the raster itself.
std::filesystem::path auxiliaryFileOf(const std::filesystem::path& raster) {
  return std::filesystem::path(raster) += ".aux.xml";
}

std::uint64_t checksumOfStrip(const std::vector<double>& values) {
  Checksum sum;
  sum.add(values.data(), values.size());
  return sum.value();
}

}  // namespace

GeoTiffFile::GeoTiffFile(const std::string& name, const RasterLayout& layout,
                         const std::vector<std::string>& bandNames)
    : name_(name), columns_(layout.columns) {
  namespace fs = std::filesystem;
  std::error_code error;
  target_ = fs::weakly_canonical(fs::absolute(fs::u8path(name), error), error);
  draft_ = fs::path(target_) += joinText(".", std::random_device()(), ".part");
  if (fs::exists(target_, error) && !fs::is_regular_file(target_, error)) fail("It is no regular file.");
  // A file that the system can create is a local one, whatever GDAL would make of its name.
  if ((fs::exists(target_, error) && !std::ofstream(target_, std::ios::app)) || !std::ofstream(draft_))
    fail(joinText(std::strerror(errno), "."));

  registerGdalDrivers();
  const char* const options[] = {"COMPRESS=DEFLATE", "PREDICTOR=3",      "TILED=YES",
                                 "INTERLEAVE=BAND",  "BIGTIFF=IF_SAFER", nullptr};
  raster_.reset(GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
      draft_.u8string().c_str(), layout.columns, layout.rows, static_cast<int>(bandNames.size()), GDT_Float64,
      const_cast<char**>(options)));
  if (raster_ == nullptr) {
    fs::remove(draft_, error);
    fail("The file cannot be created.");
  }
  std::array<double, 6> transform{layout.west, layout.cellWidth, 0, layout.north, 0, -layout.cellHeight};
  raster_->SetGeoTransform(transform.data());
  if (layout.system.isKnown()) raster_->SetSpatialRef(layout.system.reference());
  for (GDALRasterBand* band : raster_->GetBands()) {
    band->SetNoDataValue(std::nan(""));
    band->SetDescription(bandNames[band->GetBand() - 1].c_str());
  }
}

GeoTiffFile::~GeoTiffFile() {
  raster_.reset();
  std::error_code error;
  std::filesystem::remove(draft_, error);
  std::filesystem::remove(auxiliaryFileOf(draft_), error);
}

void GeoTiffFile::fail(const std::string& reason) const {
  refuse("Cannot write '", name_, "': ", reason, gdal_.reason());
}

void GeoTiffFile::writeStrip(int band, int firstRow, std::vector<double> values) {
  // NaN has many bit patterns, and GDAL may return any of them.
  std::replace_if(
      values.begin(), values.end(), [](double value) { return std::isnan(value); }, std::nan(""));
  const auto rowCount = static_cast<int>(values.size() / columns_);
  strips_.push_back({band, firstRow, rowCount, checksumOfStrip(values)});
  GDALRasterBand& target = *raster_->GetRasterBand(band + 1);
  if (target.RasterIO(GF_Write, 0, firstRow, columns_, rowCount, values.data(), columns_, rowCount,
                      GDT_Float64, 0, 0, nullptr) != CE_None ||
      target.FlushCache() != CE_None)
    fail("Is the disk full?");
}

void GeoTiffFile::finish() {
  raster_.reset();
  // GDAL does not report a disk that fills while it closes a file.
  const char* const drivers[] = {"GTiff", nullptr};
  raster_.reset(GDALDataset::Open(draft_.u8string().c_str(), GDAL_OF_RASTER, drivers));
  const auto isWhole = [&](const Strip& strip) {
    std::vector<double> values(size_t{1} * columns_ * strip.rowCount);
    GDALRasterBand& band = *raster_->GetRasterBand(strip.band + 1);
    return band.RasterIO(GF_Read, 0, strip.firstRow, columns_, strip.rowCount, values.data(), columns_,
                         strip.rowCount, GDT_Float64, 0, 0, nullptr) == CE_None &&
           band.FlushCache() == CE_None && checksumOfStrip(values) == strip.checksum;
  };
  if (raster_ == nullptr || !gdal_.reason().empty() || !std::all_of(strips_.begin(), strips_.end(), isWhole))
    fail("It was not written whole. Is the disk full?");
  raster_.reset();

  std::error_code error;
  std::filesystem::rename(draft_, target_, error);
  if (error) fail(error.message() + ".");
  // Statistics and overviews of an earlier grid would be shown in place of this one.
  std::filesystem::remove(auxiliaryFileOf(target_), error);
  std::filesystem::remove(std::filesystem::path(target_) += ".ovr", error);
  std::filesystem::rename(auxiliaryFileOf(draft_), auxiliaryFileOf(target_), error);
}

}  // namespace simplex_splines
