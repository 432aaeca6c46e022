#include "Gis/VectorFile.h"

#include <ogrsf_frmts.h>

#include <cmath>
#include <filesystem>
#include <set>

#include "Formats/Tables/Text.h"
#include "Gis/GdalScope.h"
#include "Gis/MemoryFolder.h"
#include "Support/WholeFile.h"

namespace simplex_splines {
namespace {

using Geometries = std::vector<std::unique_ptr<OGRGeometry>>;

struct VectorDriver {
  const char* name;
  const char* extension;
};
constexpr VectorDriver vectorDrivers[] = {
    {"GPKG", ".gpkg"}, {"GeoJSON", ".geojson"}, {"ESRI Shapefile", ".shp"}, {"DXF", ".dxf"}};

template <class Curve>
std::unique_ptr<Curve> curveThrough(const VectorLayer::Shape& shape, bool hasHeights) {
  auto curve = std::make_unique<Curve>();
  for (const auto& [x, y, z] : shape) hasHeights ? curve->addPoint(x, y, z) : curve->addPoint(x, y);
  return curve;
}

Geometries polygonsOf(const std::vector<VectorLayer::Shape>& rings) {
  std::vector<OGRGeometry*> filled;
  for (const VectorLayer::Shape& ring : rings) {
    auto polygon = std::make_unique<OGRPolygon>();
    polygon->addRingDirectly(curveThrough<OGRLinearRing>(ring, /*hasHeights=*/false).release());
    filled.push_back(polygon.release());
  }
  const std::unique_ptr<OGRGeometry> all(OGRGeometryFactory::forceToMultiPolygon(
      OGRGeometryFactory::organizePolygons(filled.data(), static_cast<int>(filled.size()), nullptr)));
  Geometries polygons;
  for (const OGRGeometry* polygon : *all->toGeometryCollection()) polygons.emplace_back(polygon->clone());
  return polygons;
}

Geometries geometriesOf(const VectorLayer& layer, VectorFormat format) {
  // A DXF polygon would be a hatching, and not the outline that a drawing needs.
  if (layer.kind == VectorLayer::Kind::Rings && format != VectorFormat::Dxf) return polygonsOf(layer.shapes);
  const auto hasHeight = [](const VectorLayer::Shape& shape) {
    return std::any_of(shape.begin(), shape.end(), [](const auto& vertex) { return vertex[2] != 0; });
  };
  // A third number in GeoJSON would be a height above the ellipsoid.
  const bool hasHeights = format != VectorFormat::GeoJson && layer.kind != VectorLayer::Kind::Rings &&
                          std::any_of(layer.shapes.begin(), layer.shapes.end(), hasHeight);
  Geometries geometries;
  for (const VectorLayer::Shape& shape : layer.shapes) {
    const auto [x, y, z] = shape[0];
    if (layer.kind != VectorLayer::Kind::Points) {
      geometries.push_back(curveThrough<OGRLineString>(shape, hasHeights));
    } else {
      geometries.push_back(hasHeights ? std::make_unique<OGRPoint>(x, y, z)
                                      : std::make_unique<OGRPoint>(x, y));
    }
  }
  return geometries;
}

OGRLayer& createLayer(GDALDataset& file, const std::string& name, VectorFormat format,
                      const CoordinateSystem& system, OGRwkbGeometryType type, const GdalScope& gdal) {
  CPLStringList options;
  std::optional<OGRSpatialReference> reference;
  if (system.isKnown()) reference = *system.reference();
  if (format == VectorFormat::GeoJson && system.isKnown()) {
    // GeoJSON's standard knows only WGS 84, so GDAL transforms to that, and cuts lines at the date line.
    reference = *system.plan().reference();
    options.AddString("RFC7946=YES").AddString("COORDINATE_PRECISION=9");
  } else if (format == VectorFormat::GeoJson) {
    options.AddString("SIGNIFICANT_FIGURES=15");
  } else if (format == VectorFormat::Shapefile) {
    options.AddString("ENCODING=UTF-8");
  } else if (format == VectorFormat::GeoPackage && !system.isKnown()) {
    // Otherwise the coordinates would be declared degrees of an unknown kind.
    reference.emplace().SetLocalCS("Undefined Cartesian SRS");
  }
  OGRLayer* layer = file.CreateLayer(name.c_str(), reference ? &*reference : nullptr, type, options.List());
  if (layer == nullptr) refuse("The layer cannot be created.", gdal.reason());
  return *layer;
}

void createFields(const std::vector<VectorLayer::Field>& fields, OGRLayer& layer, const GdalScope& gdal) {
  // The formats ignore the case of letters, and a GeoPackage has two columns of its own.
  std::set<std::string> taken{"fid", "geom"};
  for (const VectorLayer::Field& field : fields) {
    std::string name = field.name;
    while (!taken.insert(lowerCase(name)).second) name += "_1";
    const bool isText = std::holds_alternative<std::vector<std::string>>(field.values);
    OGRFieldDefn definition(name.c_str(), isText ? OFTString : field.isWhole ? OFTInteger64 : OFTReal);
    if (layer.CreateField(&definition) != OGRERR_NONE)
      refuse("The field ", excerpt(name), " cannot be created.", gdal.reason());
  }
}

void setFields(const std::vector<VectorLayer::Field>& fields, size_t shape, OGRFeature& feature) {
  for (int i = 0; i < static_cast<int>(fields.size()); ++i) {
    if (const auto* texts = std::get_if<std::vector<std::string>>(&fields[i].values)) {
      feature.SetField(i, (*texts)[shape].c_str());
    } else if (const double number = std::get<std::vector<double>>(fields[i].values)[shape];
               std::isfinite(number)) {
      feature.SetField(i, number);
    }
  }
}

void writeLayer(const std::string& path, const std::string& name, VectorFormat format,
                const VectorLayer& source, const GdalScope& gdal) {
  GDALDriver* driver = GetGDALDriverManager()->GetDriverByName(vectorDrivers[static_cast<int>(format)].name);
  const GDALDatasetUniquePtr file(
      driver == nullptr ? nullptr : driver->Create(path.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
  if (file == nullptr) refuse("This GDAL cannot write the format.", gdal.reason());
  Geometries geometries = geometriesOf(source, format);
  OGRLayer& layer = createLayer(*file, name, format, source.system,
                                geometries.empty() ? wkbLineString : geometries[0]->getGeometryType(), gdal);
  // A drawing has no fields.
  const bool hasFields = format != VectorFormat::Dxf;
  if (hasFields) createFields(source.fields, layer, gdal);
  const auto isInvalid = [](const auto& geometry) {
    return geometry->getDimension() == 2 && geometry->IsValid() == 0;
  };
  if (OGRGeometryFactory::haveGEOS() && std::any_of(geometries.begin(), geometries.end(), isInvalid))
    CPLError(CE_Warning, CPLE_AppDefined,
             "The outline is no valid polygon, as happens along faults and around a pole");
  const bool isInTransaction = format == VectorFormat::GeoPackage && file->StartTransaction() == OGRERR_NONE;
  for (size_t shape = 0; shape < geometries.size(); ++shape) {
    OGRFeature feature(layer.GetLayerDefn());
    if (hasFields) setFields(source.fields, shape, feature);
    feature.SetGeometryDirectly(geometries[shape].release());
    if (layer.CreateFeature(&feature) != OGRERR_NONE) refuse("A feature cannot be written.", gdal.reason());
  }
  if (isInTransaction) file->CommitTransaction();
}

std::string prjTextOf(const CoordinateSystem& system) {
  char* text = nullptr;
  const char* const options[] = {"FORMAT=WKT1_ESRI", nullptr};
  std::string prj = system.reference()->exportToWkt(&text, options) == OGRERR_NONE ? text : system.wkt();
  CPLFree(text);
  return prj;
}

}  // namespace

std::vector<std::string> writeVectorFile(const std::string& name, VectorFormat format,
                                         const VectorLayer& layer) {
  namespace fs = std::filesystem;
  registerGdalDrivers();
  GdalScope gdal;
  // The files are made in memory, because most drivers ignore errors in writing.
  const MemoryFolder folder;
  const std::string extension = vectorDrivers[static_cast<int>(format)].extension;
  try {
    writeLayer(folder.pathOf("layer" + extension), fs::u8path(name).stem().u8string(), format, layer, gdal);
    gdal.refuseOnError();
  } catch (const InputError& error) {
    refuse("Cannot write '", name, "': ", error.what());
  }
  std::vector<std::string> warnings = gdal.warnings();
  std::map<std::string, std::string> files = folder.files();
  const auto sibling = [&](const fs::path& ending) { return fs::u8path(name).replace_extension(ending); };
  std::error_code error;
  // A shapefile of the same name owns the .prj file.
  const bool ownsPrj = format == VectorFormat::Shapefile ||
                       (format == VectorFormat::Dxf && !fs::exists(sibling(".shp"), error));
  if (format == VectorFormat::Dxf && layer.system.isKnown()) {
    if (ownsPrj) {
      files["layer.prj"] = prjTextOf(layer.system);
    } else {
      warnings.emplace_back(
          "The coordinate system was not written: a shapefile has the same name, and the .prj file belongs "
          "to it. Choose another name.");
    }
  }
  writeWholeFile(name, files.extract("layer" + extension).mapped());
  for (const auto& [part, content] : files)
    writeWholeFile(sibling(fs::path(part).extension()).u8string(), content);
  // The system and the indices of an earlier file would pass for this one's.
  if (ownsPrj && !layer.system.isKnown()) fs::remove(sibling(".prj"), error);
  for (const char* index : {".qix", ".sbn", ".sbx"}) {
    if (format == VectorFormat::Shapefile) fs::remove(sibling(index), error);
  }
  return warnings;
}

}  // namespace simplex_splines
