#include "Gis/GisSurvey.h"

#include <ogrsf_frmts.h>

#include "Formats/Tables/NameChoice.h"
#include "Formats/Tables/Text.h"
#include "Gis/Drawing.h"
#include "Gis/LocalDataset.h"
#include "Gis/NetcdfSurvey.h"
#include "Gis/RasterSurvey.h"
#include "Gis/SheetSurvey.h"
#include "Gis/StatedSystems.h"
#include "Gis/VectorSurvey.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// How well a layer suits the request, judged by its first feature. It is negative if there is none.
int suitabilityOf(OGRLayer& layer, SurveyGeometry wanted) {
  const OGRFeatureUniquePtr first(layer.GetNextFeature());
  layer.ResetReading();
  if (first == nullptr) return -1;
  if (first->GetGeometryRef() == nullptr) return 0;
  const int dimension = first->GetGeometryRef()->getDimension();
  return 1 + (wanted == SurveyGeometry::Lines ? dimension : 2 - dimension);
}

GisSurvey readBestLayer(GDALDataset& dataset, const std::string& wanted, const SurveyOptions& options,
                        const Progress& progress) {
  std::vector<std::string> names;
  std::vector<int> suitabilities;
  for (OGRLayer* layer : dataset.GetLayers()) {
    names.emplace_back(layer->GetName());
    suitabilities.push_back(wanted.empty() ? suitabilityOf(*layer, options.geometry) : 0);
  }
  const size_t chosen =
      wanted.empty() ? std::max_element(suitabilities.begin(), suitabilities.end()) - suitabilities.begin()
                     : placeOfName(wanted, names, "Layer", "layers");
  GisSurvey result =
      readVectorLayer(*dataset.GetLayer(static_cast<int>(chosen)), formatOf(dataset), "", options, progress);
  result.layer = names[chosen];
  if (wanted.empty()) warnOfOtherNames(chosen, names, "Layer", "layers", result.survey.table.warnings);
  return result;
}

/// For a GeoPackage with several tables of tiles.
GisSurvey readBestRaster(const std::filesystem::path& path, const std::vector<std::string>& names,
                         const std::string& wanted, const SurveyOptions& options, GdalScope& gdal,
                         const Progress& progress) {
  const size_t chosen = wanted.empty() ? 0 : placeOfName(wanted, names, "Layer", "layers");
  GisSurvey result = readRaster(*openLocalDataset(path, gdal, names[chosen]), options, progress);
  result.layer = names[chosen];
  if (wanted.empty()) warnOfOtherNames(chosen, names, "Layer", "layers", result.survey.table.warnings);
  return result;
}

GisSurvey readDrawing(const std::filesystem::path& path, GDALDataset& dataset, const std::string& layer,
                      const SurveyOptions& options, const Progress& progress) {
  const size_t meshes = unreadMeshesIn(path);
  const std::string omission = joinText(meshes,
                                        " polygon meshes or MESH entities cannot be read. Explode them into "
                                        "3D faces, or save them as polyface meshes.");
  GisSurvey drawing;
  try {
    // GDAL gives a drawing as one layer, and the drawing's own layers as a field.
    drawing = readVectorLayer(*dataset.GetLayerByName("entities"), "DXF", layer, options, progress);
  } catch (const InputError& error) {
    refuse(error.what(), meshes > 0 ? " " + omission : "");
  }
  if (meshes > 0) drawing.survey.table.warnings.push_back(omission);
  drawing.system = systemBeside(path, drawing.survey.table.warnings);
  return drawing;
}

GisSurvey readDataset(const std::filesystem::path& path, const std::string& layer,
                      const SurveyOptions& options, GdalScope& gdal, const Progress& progress) {
  if (isNetcdfFile(path)) return readNetcdf(path, layer, options, gdal, progress);
  const GDALDatasetUniquePtr dataset = openLocalDataset(path, gdal);
  const std::string format = formatOf(*dataset);
  if (isOneOf(format, {"XLSX", "ODS"})) return readWorkbook(*dataset, layer, options, progress);
  if (format == "DXF") return readDrawing(path, *dataset, layer, options, progress);
  // The only vector layer of a BAG is a log of edits.
  if (dataset->GetLayerCount() > 0 && format != "BAG")
    return readBestLayer(*dataset, layer, options, progress);
  if (const std::vector<std::string> tables = rasterVariablesOf(*dataset); !tables.empty())
    return readBestRaster(path, tables, layer, options, gdal, progress);
  if (dataset->GetRasterCount() == 0) refuse("It has no layers and no raster.");
  if (!layer.empty())
    refuse("Layer is ", excerpt(layer), ", but it has only one raster. Set ValueColumn to choose a band.");
  return readRaster(*dataset, options, progress);
}

}  // namespace

GisSurvey readGisFile(const std::filesystem::path& path, const std::string& layer,
                      const SurveyOptions& options, const Progress& progress) {
  GdalScope gdal;
  GisSurvey result;
  try {
    result = readDataset(path, layer, options, gdal, progress);
  } catch (const InputError& error) {
    // A file that GDAL could not parse looks like one without features.
    const bool hasReason = std::string_view(error.what()).find("GDAL reports") != std::string_view::npos;
    refuse(error.what(), hasReason ? "" : gdal.reason());
  }
  // GDAL ends a damaged layer early, as if that were all of it.
  gdal.refuseOnError();
  std::vector<std::string>& warnings = result.survey.table.warnings;
  warnings.insert(warnings.end(), gdal.warnings().begin(), gdal.warnings().end());
  return result;
}

}  // namespace simplex_splines
