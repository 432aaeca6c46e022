#pragma once

// Tells the inside of a closed surface of triangles from its outside. A place is inside if a ray from it
// crosses the surface an odd number of times, so the winding does not matter, and a shell within another is a
// cavity.

#include "Geometry/FacetSet.h"

namespace simplex_splines {

/// Refuses the triangles of the Boundary input unless an even number of them meet in each edge. The corners
/// of each must be sorted.
void requireClosed(const std::vector<Facet<3>>& triangles);

class ClosedSurface {
 public:
  /// A triangle that is given twice counts once, unless the surface needs both to close, as where two bodies
  /// share a wall. Refuses an open surface.
  ClosedSurface(const Points<3>& points, const std::vector<Facet<3>>& triangles);

  /// For a place on the surface, rounding decides.
  [[nodiscard]] bool encloses(const Point<3>& p) const;
  /// Whether the place is inside, or within this distance of the surface.
  [[nodiscard]] bool holds(const Point<3>& p, double distance) const {
    return surface_.passesWithin(p, distance) || encloses(p);
  }

 private:
  FacetSet<3> surface_;
  Box<3> bounds_;
};

}  // namespace simplex_splines
