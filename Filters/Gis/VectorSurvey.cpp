#include "Gis/VectorSurvey.h"

#include <cmath>

#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/NameChoice.h"
#include "Formats/Tables/Text.h"
#include "Gis/DegreeRanges.h"
#include "Gis/Drawing.h"
#include "Gis/FeatureFields.h"
#include "Gis/FeatureVertices.h"
#include "Gis/LayerHeights.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

class LayerReader {
 public:
  LayerReader(OGRLayer& layer, const std::string& format)
      : layer_(layer), isDrawing_(format == "DXF"), fields_(*layer.GetLayerDefn(), format) {
    table_.hasNames = true;
    table_.description = format == "LIBKML" ? "KML" : format == "GPKG" ? "GeoPackage" : format;
  }

  void chooseDrawingLayer(const std::string& wanted) {
    const std::vector<std::string> names = drawingLayersOf(layer_);
    if (!wanted.empty()) {
      drawingLayer_ = names[placeOfName(wanted, names, "Layer", "layers")];
    } else if (names.size() > 1) {
      table_.warnings.push_back(
          joinText("All its layers were read: ", listOfNames(names), ". Set Layer to choose one."));
    }
  }

  void readFeatures(const Progress& progress) {
    const double total = std::max<double>(1, static_cast<double>(layer_.GetFeatureCount(/*bForce=*/0)));
    const bool isPlainTable = layer_.GetGeomType() == wkbNone;
    size_t seen = 0;
    for (const auto& feature : layer_) {
      constexpr size_t featuresBetweenReports = 4096;
      if (++seen % featuresBetweenReports == 0)
        progress.report(std::min(1.0, static_cast<double>(seen) / total));
      if (!drawingLayer_.empty() && drawingLayer_ != feature->GetFieldAsString("Layer")) continue;
      if (isDrawing_ && isAnnotation(*feature)) {
        ++annotations_;
        continue;
      }
      const size_t collapsedBefore = vertices_.collapsedFaces;
      addGeometryOf(*feature);
      blocks_ += isDrawing_ && isInsertedBlock(*feature);
      const size_t rows = isPlainTable ? 1 : vertices_.count() - table_.rowCount;
      if (rows == 0 && vertices_.collapsedFaces > collapsedBefore) continue;
      ++(rows == 0 ? featuresWithoutGeometry_ : features_);
      table_.rowCount += rows;
      if (table_.rowCount * (fields_.count() + vertices_.coordinates.size()) > mostTableFields)
        refuse("It has more than ", mostTableFields, " fields at its vertices, which is the limit. Thin it.");
      fields_.add(*feature, rows);
    }
    if (table_.rowCount == 0)
      refuse("The layer ", excerpt(layer_.GetName()), " has no features with a geometry.");
  }

  GisSurvey finish(SurveyOptions options) {
    table_.description += joinText(", ", features_, features_ == 1 ? " feature" : " features");
    table_.columns = fields_.takeColumns();
    const ColumnRequest given = options.columns;
    const bool hasHeights = vertices_.count() > 0 && addCoordinateColumns(options.columns);
    if (vertices_.lineCount + vertices_.faceCount > 0) {
      addSegments(options.geometry);
      if (given.value.empty()) preferHeightsOfLines(hasHeights, table_);
    }
    if (table_.columns.empty()) refuse("The layer ", excerpt(layer_.GetName()), " has no fields.");
    nameColumns();
    if (featuresWithoutGeometry_ > 0)
      table_.warnings.push_back(
          joinText(featuresWithoutGeometry_, " features were left out: they have no geometry."));
    if (vertices_.collapsedFaces > 0)
      table_.warnings.push_back(joinText(
          vertices_.collapsedFaces, " faces were left out: they have fewer than three different corners."));
    if (facesOfThreeCorners_ > 0)
      table_.notes.push_back(joinText(
          facesOfThreeCorners_,
          " faces whose fourth corner is absent, or far away at the origin, are read as triangles."));
    if (annotations_ > 0)
      table_.notes.push_back(joinText(annotations_, " texts and dimensions were left out."));
    if (blocks_ > 0)
      table_.notes.push_back(joinText(
          blocks_,
          " blocks are read as the points at which they are inserted. Explode them to read their content."));

    GisSurvey result{surveyOf(std::move(table_), options, Ranks::alone()), {}, drawingLayer_};
    SurveyTable& survey = result.survey;
    survey.rowsLeftOut += featuresWithoutGeometry_;
    const ColumnChoice& choice = survey.columns;
    const auto nameOf = [&](size_t column) { return survey.table.columns[column].name; };
    if (choice.z && nameOf(*choice.z) == nameOfZ_ && choice.value && choice.value != choice.z)
      reviewFieldBesideHeights(given, survey);
    // The layer's system says nothing about coordinates in its fields.
    if (nameOf(choice.x) == nameOfX_ || nameOf(choice.y) == nameOfX_)
      result.system = CoordinateSystem(layer_.GetSpatialRef());
    return result;
  }

 private:
  void addGeometryOf(OGRFeature& feature) {
    if (feature.GetGeometryRef() == nullptr) return;
    const bool isFace = isDrawing_ && isDrawnFace(feature);
    if (isFace && dropAbsentCorner(feature)) ++facesOfThreeCorners_;
    vertices_.add(*feature.GetGeometryRef(), isFace);
    if (isDrawing_)
      partLayers_.resize(vertices_.partStarts.size(), asUtf8(feature.GetFieldAsString("Layer")));
  }

  /// In a drawing, the layer is what names a line or a surface.
  void addSegments(SurveyGeometry wanted) {
    const std::vector<size_t>& starts = vertices_.partStarts;
    const bool keepsFaces = wanted != SurveyGeometry::Lines || vertices_.faceCount == starts.size();
    for (size_t i = 0; i < starts.size(); ++i)
      table_.segments.push_back(
          {starts[i], isDrawing_ ? partLayers_[i] : "", keepsFaces && vertices_.partIsFace[i]});
  }

  /// Returns the new column's name, which gives way to that of a field.
  std::string addColumn(std::string name, std::vector<double> numbers) {
    const auto isNamesake = [&](const TableColumn& other) { return lowerCase(other.name) == name; };
    if (std::any_of(table_.columns.begin(), table_.columns.end(), isNamesake)) name += " (geometry)";
    TableColumn& column = table_.columns.emplace_back();
    column.name = name;
    column.numbers = std::move(numbers);
    // Only a request gives it a role, so that it is no rival of the fields that the user has chosen.
    column.isBookkeeping = true;
    return name;
  }

  /// Requests the new columns, where the user has not chosen fields. Returns whether there are heights.
  bool addCoordinateColumns(ColumnRequest& request) {
    const auto orElse = [](std::string& given, const std::string& name) {
      given = given.empty() ? name : given;
    };
    auto& [x, y, z, m] = vertices_.coordinates;
    const bool hasHeights = blankMissingHeights(/*keepsZeros=*/!request.z.empty(), vertices_, table_);
    nameOfX_ = addColumn("x", std::move(x));
    orElse(request.x, nameOfX_);
    orElse(request.y, addColumn("y", std::move(y)));
    if (vertices_.hasZ) nameOfZ_ = addColumn("z", std::move(z));
    if (hasHeights) orElse(request.z, nameOfZ_);
    if (vertices_.hasMeasures) addColumn("m", std::move(m));
    return hasHeights;
  }

  void nameColumns() {
    std::vector<std::string> names;
    for (const TableColumn& column : table_.columns) names.push_back(column.name);
    names = usableNames(std::move(names));
    for (size_t i = 0; i < names.size(); ++i) table_.columns[i].name = names[i];
  }

  OGRLayer& layer_;
  bool isDrawing_;
  std::string drawingLayer_;
  FeatureFields fields_;
  FeatureVertices vertices_;
  std::vector<std::string> partLayers_;
  Table table_;
  size_t features_ = 0;
  size_t featuresWithoutGeometry_ = 0;
  size_t annotations_ = 0;
  size_t blocks_ = 0;
  size_t facesOfThreeCorners_ = 0;
  std::string nameOfX_;  ///< of the geometry's column, as is the next
  std::string nameOfZ_;
};

/// GeoJSON that states no system is in WGS 84 by its standard, but many such files hold other coordinates.
CoordinateSystem systemOfGeoJson(const CoordinateSystem& claimed, SurveyTable& survey) {
  const std::vector<double>& x = survey.table.columns[survey.columns.x].numbers;
  const std::vector<double>& y = survey.table.columns[survey.columns.y].numbers;
  Box<2> bounds;
  for (size_t row = 0; row < x.size(); ++row) bounds.extend(Point<2>(x[row], y[row]));
  if (!fitsGlobe(bounds)) return {};
  // A site's own grid has the origin at its corner, within this share of the diagonal. Bounds in degrees may
  // well be near the origin otherwise, as across the date line. Set by judgement.
  constexpr double cornerOfSiteWithin = 0.1;
  const bool startsAtOrigin = bounds.min().norm() < cornerOfSiteWithin * bounds.diagonal().norm();
  // GDAL gives GeoJSON with heights a system of three axes, although they are seldom above the ellipsoid.
  if (!startsAtOrigin) return claimed.plan();
  survey.table.notes.emplace_back(
      "GeoJSON should be in degrees, but x and y start near 0, as those of a site's own grid do, and are "
      "used as plane coordinates. If they are degrees, set CRS to EPSG:4326.");
  return {};
}

}  // namespace

GisSurvey readVectorLayer(OGRLayer& layer, const std::string& format, const std::string& drawingLayer,
                          SurveyOptions options, const Progress& progress) {
  LayerReader reader(layer, format);
  if (format == "DXF") reader.chooseDrawingLayer(drawingLayer);
  reader.readFeatures(progress);
  GisSurvey result = reader.finish(std::move(options));
  // A whole shapefile has at least one field.
  if (format == "ESRI Shapefile" && layer.GetLayerDefn()->GetFieldCount() == 0)
    result.survey.table.warnings.emplace_back(
        "Its fields were not read: the .dbf file beside it is missing or empty. Copy it into the folder of "
        "the .shp file.");
  if (format == "GeoJSON" && result.system.isInDegrees())
    result.system = systemOfGeoJson(result.system, result.survey);
  return result;
}

}  // namespace simplex_splines
