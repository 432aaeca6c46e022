#include "Gis/Drawing.h"

#include <set>

#include "Formats/Tables/Text.h"

namespace simplex_splines {
namespace {

bool isEntityOf(const OGRFeature& entity, std::initializer_list<const char*> classes) {
  const std::string_view own = entity.GetFieldAsString("SubClasses");
  return std::any_of(classes.begin(), classes.end(),
                     [&](const char* name) { return own.find(name) != std::string_view::npos; });
}

}  // namespace

bool isAnnotation(const OGRFeature& entity) {
  const char* style = entity.GetStyleString();
  return (style != nullptr && startsWith(style, "LABEL")) || entity.GetFieldAsInteger("PaperSpace") != 0 ||
         isEntityOf(entity, {"AcDbText", "AcDbMText", "AcDbDimension", "AcDbLeader", "AcDbMLeader"});
}

bool isDrawnFace(const OGRFeature& entity) {
  const OGRGeometry* geometry = entity.GetGeometryRef();
  if (geometry == nullptr || wkbFlatten(geometry->getGeometryType()) != wkbPolygon) return false;
  return *entity.GetFieldAsString("SubClasses") == 0 || isEntityOf(entity, {"AcDbFace"});
}

bool isInsertedBlock(const OGRFeature& entity) {
  const int field = entity.GetFieldIndex("BlockName");
  return field >= 0 && entity.IsFieldSetAndNotNull(field);
}

std::vector<std::string> drawingLayersOf(OGRLayer& entities) {
  std::set<std::string> names;
  for (const auto& entity : entities) {
    if (!isAnnotation(*entity)) names.insert(entity->GetFieldAsString("Layer"));
  }
  return {names.begin(), names.end()};
}

}  // namespace simplex_splines
