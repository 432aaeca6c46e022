#include "Gis/StatedSystems.h"

#include <cpl_vsi.h>
#include <ogrsf_frmts.h>

#include "Formats/Tables/Decoding.h"
#include "Formats/Tables/Text.h"
#include "Gis/LocalDataset.h"
#include "Gis/MemoryFolder.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

constexpr const char* systemRemedy = " Set CRS to say what it is.";

/// ESRI's files give no codes, and other programs recognise a system best by its code.
CoordinateSystem identified(const CoordinateSystem& system) {
  if (!system.isKnown() || system.reference()->GetAuthorityCode(nullptr) != nullptr) return system;
  const GdalScope gdal;
  const std::shared_ptr<OGRSpatialReference> match(system.reference()->FindBestMatch(),
                                                   OGRSpatialReference::DestroySpatialReference);
  return match == nullptr ? system : CoordinateSystem(match.get());
}

std::optional<CoordinateSystem> systemInTextFile(const std::filesystem::path& path) {
  const std::string text = decodeText(readFileBytes(path)).text;
  if (const auto system = CoordinateSystem::parse(text.substr(0, text.find_last_not_of(" \n") + 1)))
    return identified(*system);
  // ArcInfo's older form has a keyword on each line.
  const GdalScope gdal;
  CPLStringList lines(CSLTokenizeString2(text.c_str(), "\n", 0));
  OGRSpatialReference reference;
  if (lines.empty() || reference.importFromESRI(lines.List()) != OGRERR_NONE) return std::nullopt;
  return identified(CoordinateSystem(&reference));
}

CoordinateSystem systemOfGisFile(const std::filesystem::path& path) {
  GdalScope gdal;
  const GDALDatasetUniquePtr dataset = openLocalDataset(path, gdal);
  const bool hasOnlyLayers = dataset->GetRasterCount() == 0 && dataset->GetLayerCount() > 0;
  return CoordinateSystem(hasOnlyLayers ? dataset->GetLayer(0)->GetSpatialRef() : dataset->GetSpatialRef());
}

/// A TIFF image of one pixel that carries the keys, so that GDAL interprets them as it does for a raster.
std::string tiffWithKeys(const LasSystem& records) {
  enum FieldType : std::uint16_t { Ascii = 2, Short = 3, Double = 12 };
  struct Field {
    std::uint16_t tag;
    FieldType type;
    std::string content;
  };
  const auto littleEndian = [](size_t number, int size) {
    std::string bytes;
    for (int i = 0; i < size; ++i) bytes += static_cast<char>(number >> (8 * i));
    return bytes;
  };
  const std::string one = littleEndian(1, 2);
  // Width, height, bits a sample, black is 0, where the pixel is, and its length.
  std::vector<Field> fields{{256, Short, one}, {257, Short, one}, {258, Short, littleEndian(8, 2)},
                            {262, Short, one}, {273, Short, one}, {279, Short, one}};
  fields.push_back({34735, Short, records.geoKeyDirectory});
  if (!records.geoDoubleParameters.empty()) fields.push_back({34736, Double, records.geoDoubleParameters});
  if (std::string text = records.geoAsciiParameters; !text.empty()) {
    // LAS parts the texts by zeros, which would end the field.
    std::replace(text.begin(), text.end(), '\0', '|');
    fields.push_back({34737, Ascii, text + '\0'});
  }
  std::string directory = "II" + littleEndian(42, 2) + littleEndian(8, 4) + littleEndian(fields.size(), 2);
  const size_t endOfDirectory = directory.size() + 12 * fields.size() + 4;
  std::string contents;
  for (Field& field : fields) {
    const size_t size = field.type == Double ? 8 : field.type == Short ? 2 : 1;
    directory += littleEndian(field.tag, 2) + littleEndian(field.type, 2);
    directory += littleEndian(field.content.size() / size, 4);
    if (field.content.size() <= 4) {
      field.content.resize(4);
      directory += field.content;
    } else {
      directory += littleEndian(endOfDirectory + contents.size(), 4);
      contents += field.content;
    }
  }
  return directory + littleEndian(0, 4) + contents;
}

/// Some programs pad the directory with keys of number 0, for which libgeotiff turns down all of it.
std::string withoutEmptyKeys(const std::string& directory) {
  constexpr size_t keySize = 8;
  std::string kept = directory.substr(0, keySize);
  for (size_t key = keySize; key + keySize <= directory.size(); key += keySize) {
    if (directory[key] != 0 || directory[key + 1] != 0) kept += directory.substr(key, keySize);
  }
  if (kept.size() <= keySize) return "";
  const size_t count = kept.size() / keySize - 1;
  kept[6] = static_cast<char>(count);
  kept[7] = static_cast<char>(count >> 8);
  return kept;
}

CoordinateSystem systemOfKeys(const LasSystem& records) {
  registerGdalDrivers();
  GdalScope gdal;
  gdal.set("GTIFF_REPORT_COMPD_CS", "YES");
  const MemoryFolder folder;
  const std::string name = folder.write("keys.tif", tiffWithKeys(records));
  const char* const drivers[] = {"GTiff", nullptr};
  const GDALDatasetUniquePtr image(GDALDataset::Open(name.c_str(), GDAL_OF_RASTER, drivers));
  return image == nullptr ? CoordinateSystem() : CoordinateSystem(image->GetSpatialRef());
}

}  // namespace

CoordinateSystem systemNamedBy(const std::string& text, const char* property) {
  if (text.empty()) return {};
  std::optional<CoordinateSystem> system;
  std::error_code error;
  const std::filesystem::path path = std::filesystem::u8path(text);
  try {
    if (!std::filesystem::is_regular_file(path, error)) {
      system = CoordinateSystem::parse(text);
    } else if (isGisFile(path)) {
      return systemOfGisFile(path);
    } else {
      system = systemInTextFile(path);
    }
  } catch (const InputError& fault) {
    refuse(property, " ", excerpt(text), " cannot be read. ", fault.what());
  }
  if (!system)
    refuse(property, " ", excerpt(text), " is unknown. Give a code such as EPSG:4326, or a .prj file.");
  if (!system->isKnown()) refuse(property, " ", excerpt(text), " is neither geographic nor projected.");
  return *system;
}

CoordinateSystem systemBeside(const std::filesystem::path& path, std::vector<std::string>& warnings) {
  std::error_code error;
  const auto hasSibling = [&](const char* extension) {
    return std::filesystem::is_regular_file(std::filesystem::path(path).replace_extension(extension), error);
  };
  // The .prj file would be the shapefile's.
  if (hasSibling(".shp") || hasSibling(".SHP")) return {};
  for (const char* extension : {".prj", ".PRJ"}) {
    if (!hasSibling(extension)) continue;
    try {
      if (const auto system = systemInTextFile(std::filesystem::path(path).replace_extension(extension)))
        return *system;
    } catch (const InputError&) {
      // The measurements can be used without it.
    }
    warnings.push_back(joinText("The .prj file beside it holds no coordinate system.", systemRemedy));
  }
  return {};
}

CoordinateSystem systemOfLas(const LasSystem& records, std::vector<std::string>& warnings) {
  LasSystem usable = records;
  usable.geoKeyDirectory = withoutEmptyKeys(records.geoKeyDirectory);
  const std::string wkt(trimmed(records.wkt.c_str()));
  const CoordinateSystem ofText = CoordinateSystem::parse(wkt).value_or(CoordinateSystem());
  CoordinateSystem ofKeys = usable.geoKeyDirectory.empty() ? CoordinateSystem() : systemOfKeys(usable);
  if (ofText.isKnown() && (records.prefersWkt || !ofKeys.isKnown())) return identified(ofText);
  if (!ofKeys.isKnown() && !(wkt.empty() && usable.geoKeyDirectory.empty()))
    warnings.push_back(joinText("Its records name no coordinate system that GDAL knows.", systemRemedy));
  return ofKeys;
}

}  // namespace simplex_splines
