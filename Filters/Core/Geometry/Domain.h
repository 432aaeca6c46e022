#pragma once

// The domain is the region in which a model has values. It is the union of the cells of a mesh, boundary
// included, and may have holes and separate parts. Its cells only describe the region, so they may have any
// shape; the spline has a mesh of its own that covers the domain.

#include "Geometry/BoxTree.h"
#include "Geometry/CellLocator.h"

namespace simplex_splines {

template <int Dim>
class Domain {
 public:
  /// `tolerance` is the distance below which positions cannot be told apart.
  Domain(Mesh<Dim> mesh, double tolerance);

  [[nodiscard]] const Mesh<Dim>& mesh() const { return mesh_; }
  [[nodiscard]] double tolerance() const { return tolerance_; }
  /// How far rounding may put a point of the domain outside a mesh that is meant to cover the domain.
  [[nodiscard]] double coverTolerance() const { return 64 * tolerance_; }
  /// The boundary facets, oriented as by outwardFacet.
  [[nodiscard]] const std::vector<Facet<Dim>>& boundary() const { return boundary_; }

  [[nodiscard]] bool contains(const Point<Dim>& p) const { return locator_.locate(p) != noIndex; }
  [[nodiscard]] Flags containsEach(const Points<Dim>& points) const;

  /// The point of the boundary that is nearest to p.
  [[nodiscard]] Point<Dim> nearestBoundaryPoint(const Point<Dim>& p) const;

  /// Whether some point of the boundary lies within this distance of p.
  [[nodiscard]] bool boundaryWithin(const Point<Dim>& p, double distance) const;

  /// Whether the boundary meets the simplex after its facets have moved outwards by `margin`. A negative
  /// margin shrinks the simplex.
  [[nodiscard]] bool boundaryMeets(const Corners<Dim>& simplex, double margin) const;

  /// Whether the interiors of the simplex and the domain intersect. Touching does not count.
  [[nodiscard]] bool overlaps(const Corners<Dim>& simplex) const {
    return contains(centroid(simplex)) || boundaryMeets(simplex, -tolerance_);
  }

  /// Whether a gap separates parts of the domain within the ball of this centre and radius. Two parts count
  /// as separated if no path in the domain joins them while staying within `detour * radius` of the centre.
  [[nodiscard]] bool hasBarrier(const Point<Dim>& centre, double radius, double detour) const;

 private:
  [[nodiscard]] bool isWithin(const Facet<Dim>& facet, const Point<Dim>& p, double distance) const;

  Mesh<Dim> mesh_;
  double tolerance_;
  CellLocator<Dim> locator_;
  std::vector<Cell<Dim>> neighbours_;
  std::vector<Facet<Dim>> boundary_;
  std::vector<Index> boundaryCell_;  ///< the cell of each boundary facet
  BoxTree<Dim> boundaryTree_;
};

}  // namespace simplex_splines
