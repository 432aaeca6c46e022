#pragma once

#include <boost/container/small_vector.hpp>

#include "Geometry/Simplex.h"

namespace simplex_splines {

/// What half-spaces leave of a segment or triangle: the corners of a convex polygon, in order.
template <int Dim>
using ClippedFacet = boost::container::small_vector<Point<Dim>, 8>;

/// Keeps the part where the form is at least `level`.
template <int Dim>
void clip(ClippedFacet<Dim>& polygon, const Affine<Dim>& form, double level = 0) {
  ClippedFacet<Dim> kept;
  for (size_t i = 0; i < polygon.size(); ++i) {
    const Point<Dim>& from = polygon[i];
    const Point<Dim>& to = polygon[(i + 1) % polygon.size()];
    const double start = form(from) - level;
    const double end = form(to) - level;
    if (start >= 0) kept.push_back(from);
    // A segment has one edge, not two.
    const bool isEdge = Dim > 2 || i == 0;
    if (isEdge && (start >= 0) != (end >= 0)) kept.push_back(from + start / (start - end) * (to - from));
  }
  polygon = kept;
}

}  // namespace simplex_splines
