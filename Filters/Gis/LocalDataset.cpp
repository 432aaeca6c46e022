#include "Gis/LocalDataset.h"

#include "Formats/Tables/Text.h"
#include "Gis/Drawing.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

namespace fs = std::filesystem;

constexpr const char* allowedDrivers[] = {
    "GPKG", "ESRI Shapefile", "GeoJSON", "FlatGeobuf", "DXF",  "LIBKML", "KML",   "XLSX",
    "ODS",  "GTiff",          "netCDF",  "BAG",        "GSAG", "GSBG",   "GS7BG", nullptr};
constexpr const char* onlyTiff[] = {"GTiff", nullptr};

/// GDAL would take a relative name such as "PG:x" for something other than a file.
std::string nameForGdal(const fs::path& path) { return fs::absolute(path).lexically_normal().u8string(); }

std::string extensionOf(const fs::path& path) { return lowerCase(path.extension().u8string()); }

/// The files beside it that GDAL may read. It would open overviews and masks in any format, also as VRT.
CPLStringList sidecarsOf(const fs::path& path) {
  CPLStringList names;
  std::error_code error;
  const std::string stem = lowerCase(path.stem().u8string());
  for (const auto& entry : fs::directory_iterator(fs::absolute(path).parent_path(), error)) {
    const std::string name = entry.path().filename().u8string();
    const std::string extension = extensionOf(entry.path());
    if (!startsWith(lowerCase(name), stem) || isOneOf(extension, {".ovr", ".aux"})) continue;
    if (extension == ".msk" &&
        GDALIdentifyDriverEx(nameForGdal(entry.path()).c_str(), GDAL_OF_RASTER, onlyTiff, nullptr) == nullptr)
      refuse("Its mask ", excerpt(name), " is no TIFF file.");
    names.AddString(name.c_str());
  }
  return names;
}

}  // namespace

void requireLocalFile(const fs::path& path) {
  const std::string name = path.u8string();
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (startsWith(nameForGdal(path), "/vsi") || (!fs::exists(status) && name.find("://") != std::string::npos))
    refuse("Only local files are opened. Download it first.");
  if (!fs::exists(status)) refuse("There is no such file.");
  if (!fs::is_regular_file(status)) refuse("It is no regular file.");
}

bool isGisFile(const fs::path& path) {
  if (isOneOf(extensionOf(path), {".gpkg", ".shp", ".geojson", ".json", ".fgb", ".dxf", ".kml", ".kmz",
                                  ".xlsx", ".ods", ".tif", ".tiff", ".nc", ".bag", ".vrt"}))
    return true;
  registerGdalDrivers();
  const GdalScope gdal;
  return GDALIdentifyDriverEx(nameForGdal(path).c_str(), 0, allowedDrivers, nullptr) != nullptr;
}

GDALDatasetUniquePtr openLocalDataset(const fs::path& path, GdalScope& gdal, const std::string& variable) {
  requireLocalFile(path);
  if (extensionOf(path) == ".vrt") {
    refuse(
        "A VRT can name files anywhere, also on a network, and is not opened. Give the files themselves, or ",
        "convert it with gdal_translate or ogr2ogr.");
  }
  registerGdalDrivers();
  // The table reader finds a sheet's header, and the types of its columns.
  for (const char* option : {"OGR_XLSX_HEADERS", "OGR_ODS_HEADERS"}) gdal.set(option, "DISABLE");
  for (const char* option : {"OGR_XLSX_FIELD_TYPES", "OGR_ODS_FIELD_TYPES"}) gdal.set(option, "STRING");
  gdal.set("GTIFF_REPORT_COMPD_CS", "YES");
  gdal.set("LIBKML_EXTERNAL_STYLE", "NO");
  gdal.set("DXF_INLINE_BLOCKS", "FALSE");
  if (extensionOf(path) == ".dxf" && isDrawingInUtf8(path)) gdal.set("DXF_ENCODING", "UTF-8");
  gdal.set("OGR_ARC_STEPSIZE", "1");

  std::string name = nameForGdal(path);
  if (!variable.empty())
    name = joinText(extensionOf(path) == ".gpkg" ? "GPKG" : "NETCDF", ":\"", name, "\":", variable);
  const CPLStringList sidecars = sidecarsOf(path);
  GDALDatasetUniquePtr dataset(GDALDataset::Open(name.c_str(),
                                                 GDAL_OF_READONLY | GDAL_OF_RASTER | GDAL_OF_VECTOR,
                                                 allowedDrivers, nullptr, sidecars.List()));
  if (dataset == nullptr) refuse("It is damaged, or not what its extension says.", gdal.reason());
  return dataset;
}

bool isNetcdfFile(const fs::path& path) {
  registerGdalDrivers();
  GDALDriverH driver =
      GDALIdentifyDriverEx(nameForGdal(path).c_str(), GDAL_OF_RASTER, allowedDrivers, nullptr);
  return driver != nullptr && std::string_view(GDALGetDriverShortName(driver)) == "netCDF";
}

GDALDatasetUniquePtr openLocalNetcdf(const fs::path& path, const GdalScope& gdal) {
  requireLocalFile(path);
  const char* const drivers[] = {"netCDF", nullptr};
  GDALDatasetUniquePtr file(GDALDataset::Open(nameForGdal(path).c_str(), GDAL_OF_MULTIDIM_RASTER, drivers));
  if (file == nullptr || file->GetRootGroup() == nullptr) refuse("It is damaged.", gdal.reason());
  return file;
}

std::string formatOf(GDALDataset& dataset) { return dataset.GetDriverName(); }

std::vector<std::string> rasterVariablesOf(GDALDataset& dataset) {
  std::vector<std::string> names;
  if (dataset.GetRasterCount() > 0) return names;
  const CSLConstList entries = dataset.GetMetadata("SUBDATASETS");
  while (const char* entry =
             CSLFetchNameValue(entries, joinText("SUBDATASET_", names.size() + 1, "_NAME").c_str())) {
    const std::string_view whole = entry;
    names.emplace_back(whole.substr(whole.rfind(':') + 1));
  }
  return names;
}

}  // namespace simplex_splines
