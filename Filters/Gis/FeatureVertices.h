#pragma once

// Takes the geometries of GIS features apart into points, lines and rings.

#include <ogr_geometry.h>

#include <array>
#include <vector>

namespace simplex_splines {

struct FeatureVertices {
  /// Curves become chains of short segments. A ring repeats its first vertex at its end, unless it is a face.
  void add(const OGRGeometry& geometry, bool isFace);

  [[nodiscard]] size_t count() const { return coordinates[0].size(); }

  std::array<std::vector<double>, 4> coordinates;  ///< x, y, z and the measure m, which are 0 where absent
  std::vector<size_t> partStarts;                  ///< the first vertex of each point, line, ring or face
  std::vector<bool> partHasZ;
  std::vector<bool> partIsFace;
  size_t lineCount = 0;  ///< rings included
  size_t faceCount = 0;
  size_t collapsedFaces = 0;  ///< left out, since they have fewer than three different corners
  bool hasZ = false;
  bool hasMeasures = false;

 private:
  void startPart(const OGRGeometry& part, bool isFace);
  void addVertex(const OGRPoint& point);
  void addLine(const OGRSimpleCurve& line);
  void addFace(const OGRLinearRing& ring);
};

}  // namespace simplex_splines
