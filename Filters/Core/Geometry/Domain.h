#pragma once

#include "Geometry/BoxTree.h"
#include "Geometry/CellLocator.h"

namespace simplex_splines {

/// The region in which a model has values: a union of cells of any shape, boundary included.
template <int Dim>
class Domain {
 public:
  /// `tolerance` is the distance below which positions cannot be told apart.
  Domain(Mesh<Dim> mesh, double tolerance);

  [[nodiscard]] const Mesh<Dim>& mesh() const { return mesh_; }
  [[nodiscard]] double tolerance() const { return tolerance_; }
  /// How far outside a covering mesh a point of the domain may lie through rounding.
  [[nodiscard]] double coverSlack() const { return 64 * tolerance_; }
  [[nodiscard]] const std::vector<Facet<Dim>>& boundary() const { return boundary_; }

  [[nodiscard]] bool contains(const Point<Dim>& p) const { return locator_.locate(p) != noIndex; }
  [[nodiscard]] Flags containsEach(const Points<Dim>& points) const;

  /// The nearest point of the boundary.
  [[nodiscard]] Point<Dim> nearestBoundaryPoint(const Point<Dim>& p) const;

  [[nodiscard]] bool boundaryWithin(const Point<Dim>& p, double distance) const;

  /// Whether the boundary meets the simplex grown by `margin`, or shrunk if that is negative.
  [[nodiscard]] bool boundaryMeets(const Corners<Dim>& simplex, double margin) const;

  /// Whether the simplex and the domain share more than boundary points.
  [[nodiscard]] bool overlaps(const Corners<Dim>& simplex) const {
    return contains(centroid(simplex)) || boundaryMeets(simplex, -tolerance_);
  }

  /// Whether the ball holds parts of the domain that no path joins within `detour` times its radius.
  [[nodiscard]] bool hasBarrier(const Point<Dim>& centre, double radius, double detour) const;

 private:
  [[nodiscard]] bool isWithin(const Facet<Dim>& facet, const Point<Dim>& p, double distance) const;

  Mesh<Dim> mesh_;
  double tolerance_;
  CellLocator<Dim> locator_;
  std::vector<Cell<Dim>> neighbours_;
  std::vector<Facet<Dim>> boundary_;
  std::vector<Index> boundaryCell_;
  BoxTree<Dim> boundaryTree_;
};

}  // namespace simplex_splines
