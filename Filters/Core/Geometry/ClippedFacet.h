#pragma once

// Clips a segment or a triangle against half-spaces, one at a time (the Sutherland-Hodgman algorithm).

#include <boost/container/small_vector.hpp>

#include "Geometry/Simplex.h"

namespace simplex_splines {

/// What clipping leaves of a segment or triangle: the corners of a convex polygon, in order around it.
template <int Dim>
using ClippedFacet = boost::container::small_vector<Point<Dim>, 8>;

/// Keeps the part of the polygon where the affine function `form` is at least `level`. In 2D the polygon is
/// taken to be a segment.
template <int Dim>
void clip(ClippedFacet<Dim>& polygon, const Affine<Dim>& form, double level = 0) {
  ClippedFacet<Dim> kept;
  for (size_t i = 0; i < polygon.size(); ++i) {
    const Point<Dim>& from = polygon[i];
    const Point<Dim>& to = polygon[(i + 1) % polygon.size()];
    const double start = form(from) - level;
    const double end = form(to) - level;
    if (start >= 0) kept.push_back(from);
    // Going round a segment passes its one edge twice, but the crossing must be added only once.
    const bool isEdge = Dim > 2 || i == 0;
    if (isEdge && (start >= 0) != (end >= 0)) kept.push_back(from + start / (start - end) * (to - from));
  }
  polygon = kept;
}

}  // namespace simplex_splines
