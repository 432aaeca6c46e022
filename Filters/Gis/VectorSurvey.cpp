#include "Gis/VectorSurvey.h"

#include <cmath>
#include <set>

#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/Text.h"
#include "Gis/FeatureFields.h"
#include "Gis/FeatureVertices.h"
#include "Gis/NameChoice.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

bool isEntityOf(const OGRFeature& entity, std::initializer_list<const char*> classes) {
  const std::string_view own = entity.GetFieldAsString("SubClasses");
  return std::any_of(classes.begin(), classes.end(),
                     [&](const char* name) { return own.find(name) != std::string_view::npos; });
}

/// Lettering has a position, but is no part of the ground.
bool isAnnotation(const OGRFeature& entity) {
  return isEntityOf(entity, {"AcDbText", "AcDbMText", "AcDbDimension", "AcDbLeader", "AcDbMLeader"}) ||
         entity.GetFieldAsInteger("PaperSpace") != 0;
}

std::vector<std::string> drawingLayersOf(OGRLayer& entities) {
  std::set<std::string> names;
  for (const auto& entity : entities) {
    if (!isAnnotation(*entity)) names.insert(entity->GetFieldAsString("Layer"));
  }
  return {names.begin(), names.end()};
}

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
      if (const OGRGeometry* geometry = feature->GetGeometryRef())
        vertices_.add(*geometry, isDrawing_ && isEntityOf(*feature, {"AcDbFace"}));
      const size_t rows = isPlainTable ? 1 : vertices_.count() - table_.rowCount;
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
    const bool hasHeights = vertices_.count() > 0 && addCoordinateColumns(options.columns);
    const bool hasFaces = vertices_.faceCount > 0 && vertices_.faceCount == vertices_.partStarts.size();
    if (vertices_.lineCount + vertices_.faceCount > 0) {
      for (const size_t first : vertices_.partStarts) table_.segments.push_back({first, ""});
    }
    if (table_.columns.empty()) refuse("The layer ", excerpt(layer_.GetName()), " has no fields.");
    nameColumns();
    if (featuresWithoutGeometry_ > 0)
      table_.warnings.push_back(
          joinText(featuresWithoutGeometry_, " features were left out: they have no geometry."));
    if (annotations_ > 0)
      table_.notes.push_back(joinText(annotations_, " texts and dimensions were left out."));

    GisSurvey result{surveyOf(std::move(table_), options, Ranks::alone()), {}, drawingLayer_, hasFaces};
    SurveyTable& survey = result.survey;
    survey.rowsLeftOut += featuresWithoutGeometry_;
    const ColumnChoice& choice = survey.columns;
    if (hasHeights && options.columns.value.empty() && choice.z && choice.value && choice.value != choice.z) {
      survey.table.notes.push_back(
          joinText("The value is the field ", excerpt(survey.table.columns[*choice.value].name),
                   ". Set ValueColumn to ", excerpt(survey.table.columns[*choice.z].name),
                   " for the heights of the geometry."));
    }
    return result;
  }

 private:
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
    orElse(request.x, addColumn("x", std::move(x)));
    orElse(request.y, addColumn("y", std::move(y)));
    // Many programs write a z of 0 where they have none.
    const bool hasHeights =
        std::any_of(z.begin(), z.end(), [](double height) { return std::abs(height) > 0; });
    const std::string nameOfZ = vertices_.hasZ ? addColumn("z", std::move(z)) : "";
    if (hasHeights) orElse(request.z, nameOfZ);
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
  Table table_;
  size_t features_ = 0;
  size_t featuresWithoutGeometry_ = 0;
  size_t annotations_ = 0;
};

/// GeoJSON that states no system is in WGS 84 by its standard, but many such files hold other coordinates.
bool canBeDegrees(const SurveyTable& survey) {
  const auto isWithin = [&](size_t column, double limit) {
    const std::vector<double>& numbers = survey.table.columns[column].numbers;
    return std::all_of(numbers.begin(), numbers.end(),
                       [&](double number) { return std::abs(number) <= limit; });
  };
  return isWithin(survey.columns.x, 360) && isWithin(survey.columns.y, 90);
}

}  // namespace

GisSurvey readVectorLayer(OGRLayer& layer, const std::string& format, const std::string& drawingLayer,
                          SurveyOptions options, const Progress& progress) {
  LayerReader reader(layer, format);
  if (format == "DXF") reader.chooseDrawingLayer(drawingLayer);
  reader.readFeatures(progress);
  const bool usesGeometry = options.columns.x.empty() && options.columns.y.empty();
  GisSurvey result = reader.finish(std::move(options));
  // The layer's system says nothing about coordinates in its fields.
  if (usesGeometry) result.system = CoordinateSystem(layer.GetSpatialRef());
  if (format == "GeoJSON" && result.system.isInDegrees()) {
    // GDAL gives GeoJSON with heights a system of three axes, although they are seldom above the ellipsoid.
    result.system = canBeDegrees(result.survey) ? result.system.plan() : CoordinateSystem();
  }
  return result;
}

}  // namespace simplex_splines
