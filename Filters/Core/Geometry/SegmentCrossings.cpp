#include "Geometry/SegmentCrossings.h"

#include "Geometry/BoxTree.h"

namespace simplex_splines {

Points<2> crossingsOf(const Points<2>& points, const std::vector<Facet<2>>& segments) {
  std::vector<Box<2>> boxes;
  boxes.reserve(segments.size());
  for (const auto& [from, to] : segments) boxes.push_back(Box<2>(points[from]).extend(points[to]));
  const BoxTree<2> tree(boxes);
  const double tolerance = 1e-6 * boundsOf(points).diagonal().norm();
  // The signed distances of a segment's two ends from the line through another.
  const auto offsetsOf = [&](const Facet<2>& segment, const Facet<2>& line) {
    const Point<2> along = (points[line[1]] - points[line[0]]).stableNormalized();
    const Point<2> across(-along.y(), along.x());
    return Point<2>(across.dot(points[segment[0]] - points[line[0]]),
                    across.dot(points[segment[1]] - points[line[0]]));
  };
  const auto straddles = [&](const Point<2>& offsets) {
    return offsets.minCoeff() < -tolerance && offsets.maxCoeff() > tolerance;
  };
  Points<2> crossings;
  for (Index i = 0; i < countOf(segments); ++i) {
    tree.anyNear(boxes[i], [&](Index j) {
      const Point<2> offsets = offsetsOf(segments[i], segments[j]);
      if (j > i && straddles(offsets) && straddles(offsetsOf(segments[j], segments[i]))) {
        const auto& [from, to] = segments[i];
        crossings.emplace_back(points[from] +
                               offsets[0] / (offsets[0] - offsets[1]) * (points[to] - points[from]));
      }
      return false;
    });
  }
  return crossings;
}

}  // namespace simplex_splines
