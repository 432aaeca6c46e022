#include "Gis/RasterSurvey.h"

#include <cmath>

#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/NameChoice.h"
#include "Formats/Tables/NoData.h"
#include "Formats/Tables/Text.h"
#include "Gis/LocalDataset.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

std::string nameOfBand(GDALRasterBand& band) {
  std::string name = band.GetDescription();
  if (!name.empty()) return name;
  return band.GetDataset()->GetRasterCount() == 1 ? "z" : joinText("Band ", band.GetBand());
}

/// Reads a band row by row, with its scale and offset, and with NaN where it has no data.
class BandRows {
 public:
  BandRows(GDALDataset& raster, GDALRasterBand& band) : band_(band), values_(band.GetXSize()) {
    int hasMarker = 0;
    const double marker = band.GetNoDataValue(&hasMarker);
    if (hasMarker != 0) marker_.emplace(marker);
    // To find a mask GDAL opens the file of overviews, wherever that is said to be.
    const bool mayAskForMask =
        formatOf(raster) == "GTiff" && raster.GetMetadataItem("OVERVIEW_FILE", "OVERVIEWS") == nullptr;
    if (mayAskForMask && (band.GetMaskFlags() & GMF_PER_DATASET) != 0) mask_ = band.GetMaskBand();
  }

  const std::vector<double>& read(int row) {
    std::vector<double> isValid(values_.size(), 1);
    readRow(band_, row, values_);
    if (mask_ != nullptr) readRow(*mask_, row, isValid);
    const double scale = band_.GetScale();
    const double offset = band_.GetOffset();
    for (size_t i = 0; i < values_.size(); ++i)
      values_[i] = isValid[i] == 0 || (marker_ && marker_->matches(values_[i])) ? std::nan("")
                                                                                : values_[i] * scale + offset;
    return values_;
  }

 private:
  static void readRow(GDALRasterBand& band, int row, std::vector<double>& numbers) {
    const int width = band.GetXSize();
    if (band.RasterIO(GF_Read, 0, row, width, 1, numbers.data(), width, 1, GDT_Float64, 0, 0, nullptr) !=
        CE_None)
      refuse("Row ", row + 1, " of the raster is damaged or missing.");
  }

  GDALRasterBand& band_;
  GDALRasterBand* mask_ = nullptr;
  std::optional<NoDataMarker> marker_;
  std::vector<double> values_;
};

std::array<double, 6> placementOf(GDALDataset& raster, std::vector<std::string>& warnings) {
  std::array<double, 6> transform{};
  if (raster.GetGeoTransform(transform.data()) == CE_None) return transform;
  if (raster.GetMetadata("GEOLOCATION") != nullptr || raster.GetGCPCount() > 0)
    refuse("Its cells form no regular grid. Resample it with gdalwarp first.");
  warnings.emplace_back(
      "It does not say where it lies, so x and y count its cells from the lower left corner. Georeference "
      "the raster first if you need map coordinates.");
  return {0, 1, 0, static_cast<double>(raster.GetRasterYSize()), 0, -1};
}

}  // namespace

GisSurvey readRaster(GDALDataset& raster, SurveyOptions options, const Progress& progress) {
  const int width = raster.GetRasterXSize();
  const int height = raster.GetRasterYSize();
  if (constexpr size_t mostCells = mostTableFields / 3; size_t{1} * width * height > mostCells)
    refuse("The raster has ", size_t{1} * width * height, " cells; the limit is ", mostCells,
           ". Crop it, or resample it.");
  Table table;
  std::vector<std::string> names;
  for (GDALRasterBand* band : raster.GetBands()) names.push_back(nameOfBand(*band));
  if (names.empty()) refuse("It has no raster.");
  const std::string wanted = options.columns.value;
  const bool isGuessed = wanted.empty() || lowerCase(wanted) == "none";
  const size_t chosen = isGuessed ? 0 : placeOfName(wanted, names, "ValueColumn", "bands");
  // The second band of a BAG is the uncertainty of the first.
  if (isGuessed && formatOf(raster) != "BAG")
    warnOfOtherNames(chosen, names, "ValueColumn", "bands", table.warnings);
  GDALRasterBand& band = *raster.GetRasterBand(static_cast<int>(chosen) + 1);
  if (band.GetColorInterpretation() == GCI_PaletteIndex || band.GetColorInterpretation() == GCI_RedBand)
    table.warnings.emplace_back(
        "It is a picture: its numbers stand for colours, and not for measurements. Use the raster of the "
        "values themselves.");

  table.hasNames = true;
  for (const std::string& name : usableNames({"x", "y", names[chosen]}))
    table.columns.emplace_back().name = name;
  const std::array<double, 6> transform = placementOf(raster, table.warnings);
  BandRows rows(raster, band);
  for (int row = 0; row < height; ++row) {
    progress.report(static_cast<double>(row) / height);
    const std::vector<double>& values = rows.read(row);
    for (int column = 0; column < width; ++column) {
      if (std::isnan(values[column])) continue;
      for (const size_t axis : {0, 1}) {
        const double* along = &transform[3 * axis];
        table.columns[axis].numbers.push_back(along[0] + along[1] * (column + 0.5) + along[2] * (row + 0.5));
      }
      table.columns[2].numbers.push_back(values[column]);
    }
  }
  table.rowCount = table.columns[2].numbers.size();
  if (table.rowCount == 0) refuse("Every cell of the raster is marked as having no data.");
  table.description = joinText(raster.GetDriver()->GetMetadataItem(GDAL_DMD_LONGNAME), ", ", width, " by ",
                               height, " cells, ", table.rowCount, " with data");
  options.columns.x = "x";
  options.columns.y = "y";
  options.columns.value = table.columns[2].name;
  return {surveyOf(std::move(table), options, Ranks::alone()), CoordinateSystem(raster.GetSpatialRef()), ""};
}

}  // namespace simplex_splines
