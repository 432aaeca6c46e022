#include "Gis/Drawing.h"

#include <cmath>
#include <fstream>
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

bool dropAbsentCorner(OGRFeature& face) {
  OGRLinearRing* ring = face.GetGeometryRef()->toPolygon()->getExteriorRing();
  constexpr int fourth = 3;
  if (ring == nullptr || ring->getNumPoints() != fourth + 2) return false;
  const auto distance = [&](int a, int b) {
    return std::hypot(ring->getX(a) - ring->getX(b), ring->getY(a) - ring->getY(b),
                      ring->getZ(a) - ring->getZ(b));
  };
  // In perimeters of the triangle. No real quadrilateral is such a needle. Set by judgement.
  constexpr double distanceOfAbsentCorner = 3;
  if (ring->getX(fourth) != 0 || ring->getY(fourth) != 0 || ring->getZ(fourth) != 0 ||
      distance(0, fourth) <= distanceOfAbsentCorner * (distance(0, 1) + distance(1, 2) + distance(2, 0)))
    return false;
  return ring->removePoint(fourth);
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

bool isDrawingInUtf8(const std::filesystem::path& path) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (CPLIsUTF8(line.c_str(), -1) == 0) return false;
  }
  return true;
}

size_t unreadMeshesIn(const std::filesystem::path& path) {
  // A drawing is pairs of lines: a code and its value. Code 0 opens an entity, and 70 gives its flags.
  constexpr int polygonMeshFlag = 16;
  std::ifstream file(path);
  std::string entity;
  size_t count = 0;
  for (std::string code, value; std::getline(file >> std::ws, code) && std::getline(file, value);) {
    const long number = std::strtol(code.c_str(), nullptr, 10);
    if (number == 0) entity = trimmed(std::string_view(value).substr(0, value.find('\r')));
    const bool isPolygonMesh = number == 70 && entity == "POLYLINE" &&
                               (std::strtol(value.c_str(), nullptr, 10) & polygonMeshFlag) != 0;
    count += isPolygonMesh || (number == 0 && entity == "MESH") ? 1 : 0;
  }
  return count;
}

}  // namespace simplex_splines
