#include "Gis/FeatureVertices.h"

#include <memory>

namespace simplex_splines {

void FeatureVertices::addVertex(const OGRPoint& point) {
  const std::array<double, 4> numbers{point.getX(), point.getY(), point.getZ(), point.getM()};
  for (size_t axis = 0; axis < numbers.size(); ++axis) coordinates[axis].push_back(numbers[axis]);
}

void FeatureVertices::addLine(const OGRSimpleCurve& line, bool isFace) {
  const int length = line.getNumPoints() - (isFace && line.get_IsClosed() != 0 ? 1 : 0);
  if (length <= 0) return;
  partStarts.push_back(count());
  partHasZ.push_back(line.Is3D() != 0);
  ++(isFace ? faceCount : lineCount);
  OGRPoint point;
  for (int i = 0; i < length; ++i) {
    line.getPoint(i, &point);
    addVertex(point);
  }
}

void FeatureVertices::add(const OGRGeometry& geometry, bool isFace) {
  if (geometry.IsEmpty() != 0) return;
  hasZ = hasZ || geometry.Is3D() != 0;
  hasMeasures = hasMeasures || geometry.IsMeasured() != 0;
  const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
  if (type == wkbPoint) {
    partStarts.push_back(count());
    partHasZ.push_back(geometry.Is3D() != 0);
    addVertex(*geometry.toPoint());
  } else if (type == wkbLineString) {
    addLine(*geometry.toLineString(), /*isFace=*/false);
  } else if (type == wkbPolygon || type == wkbTriangle) {
    const OGRPolygon& polygon = *geometry.toPolygon();
    const bool isOneFace = (isFace || type == wkbTriangle) && polygon.getNumInteriorRings() == 0;
    for (const OGRLinearRing* ring : polygon) {
      OGRLinearRing closed(*ring);
      closed.closeRings();
      addLine(closed, isOneFace);
    }
  } else if (type == wkbPolyhedralSurface || type == wkbTIN) {
    for (const OGRPolygon* face : *geometry.toPolyhedralSurface()) add(*face, /*isFace=*/true);
  } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
    for (const OGRGeometry* part : *geometry.toGeometryCollection()) add(*part, isFace);
  } else {
    // Chords of one degree lose 0.005% of a circle's area.
    constexpr double degreesOfChord = 1;
    const std::unique_ptr<OGRGeometry> straight(geometry.getLinearGeometry(degreesOfChord));
    if (straight != nullptr && straight->hasCurveGeometry() == 0) add(*straight, isFace);
  }
}

}  // namespace simplex_splines
