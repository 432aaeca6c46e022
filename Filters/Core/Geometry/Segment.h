#pragma once

// Tests on straight segments in the plane.

#include <optional>
#include "Geometry/Simplex.h"

namespace simplex_splines {

using Segment = FacetCorners<2>;

/// Twice the signed area of the triangle that p forms with the segment. It is positive if p lies to the left.
inline double sideOf(const Segment& line, const Point<2>& p) { return determinant<2>({line[0], line[1], p}); }

/// Whether the segment crosses or touches the infinite line through `line`.
inline bool reaches(const Segment& segment, const Segment& line) {
  return sideOf(line, segment[0]) * sideOf(line, segment[1]) <= 0;
}

/// The fraction of `path` at which it crosses the infinite line through `line`. There is none unless the ends
/// of the path lie strictly on opposite sides.
inline std::optional<double> shareAtLine(const Segment& path, const Segment& line) {
  const double start = sideOf(line, path[0]);
  const double end = sideOf(line, path[1]);
  return start * end < 0 ? std::optional(start / (start - end)) : std::nullopt;
}

/// The point at which two segments cross, if it lies in the interior of both.
inline std::optional<Point<2>> innerCrossing(const Segment& a, const Segment& b) {
  const std::optional<double> share = shareAtLine(a, b);
  if (!share || !shareAtLine(b, a)) return std::nullopt;
  return a[0] + *share * (a[1] - a[0]);
}

}  // namespace simplex_splines
