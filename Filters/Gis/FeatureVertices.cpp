#include "Gis/FeatureVertices.h"

#include <memory>

namespace simplex_splines {

void FeatureVertices::addVertex(const OGRPoint& point) {
  const std::array<double, 4> numbers{point.getX(), point.getY(), point.getZ(), point.getM()};
  for (size_t axis = 0; axis < numbers.size(); ++axis) coordinates[axis].push_back(numbers[axis]);
}

void FeatureVertices::startPart(const OGRGeometry& part, bool isFace) {
  partStarts.push_back(count());
  partHasZ.push_back(part.Is3D() != 0);
  partIsFace.push_back(isFace);
}

void FeatureVertices::addLine(const OGRSimpleCurve& line) {
  if (line.getNumPoints() == 0) return;
  startPart(line, /*isFace=*/false);
  ++lineCount;
  for (const OGRPoint& point : line) addVertex(point);
}

void FeatureVertices::addFace(const OGRLinearRing& ring) {
  // Drawings write a triangle as a quadrilateral by repeating a corner.
  std::vector<OGRPoint> corners;
  for (const OGRPoint& point : ring) {
    if (corners.empty() || point != corners.back()) corners.push_back(point);
  }
  if (corners.size() > 1 && corners.front() == corners.back()) corners.pop_back();
  if (corners.size() < 3) {
    ++collapsedFaces;
    return;
  }
  startPart(ring, /*isFace=*/true);
  ++faceCount;
  for (const OGRPoint& corner : corners) addVertex(corner);
}

void FeatureVertices::add(const OGRGeometry& geometry, bool isFace) {
  if (geometry.IsEmpty() != 0) return;
  hasZ = hasZ || geometry.Is3D() != 0;
  hasMeasures = hasMeasures || geometry.IsMeasured() != 0;
  const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
  if (type == wkbPoint) {
    startPart(geometry, /*isFace=*/false);
    addVertex(*geometry.toPoint());
  } else if (type == wkbLineString) {
    addLine(*geometry.toLineString());
  } else if (type == wkbPolygon || type == wkbTriangle) {
    const OGRPolygon& polygon = *geometry.toPolygon();
    const bool isOneFace = (isFace || type == wkbTriangle) && polygon.getNumInteriorRings() == 0;
    for (const OGRLinearRing* ring : polygon) {
      OGRLinearRing closed(*ring);
      closed.closeRings();
      isOneFace ? addFace(closed) : addLine(closed);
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
