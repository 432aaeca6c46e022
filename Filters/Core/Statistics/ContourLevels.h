#pragma once

// Recognises points that were digitised along contour lines or, in 3D, horizons. A piece of a contour is
// predicted exactly by the rest of it, however wrong the map between the contours is. So cross validation
// must hold out whole levels.

#include <memory>

#include "Geometry/NeighbourSearch.h"

namespace simplex_splines {

template <int Dim>
class ContourLevels {
 public:
  /// Null unless the points lie on contours, or in 3D on horizons. The places are a random sample of the
  /// domain.
  static std::shared_ptr<const ContourLevels> of(const Points<Dim>& points, const Eigen::MatrixXd& values,
                                                 const Points<Dim>& places);

  ContourLevels(Points<Dim> points, std::vector<int> levels)
      : points_(std::move(points)), levels_(std::move(levels)), search_(points_) {}
  ContourLevels(const ContourLevels&) = delete;

  /// The same with the last coordinate multiplied by this factor.
  [[nodiscard]] std::shared_ptr<const ContourLevels> withZScaled(double factor) const;

  /// The number of the nearest contour's level, counted from the lowest.
  [[nodiscard]] int levelAt(const Point<Dim>& u) const { return levels_[search_.nearest(u, 1)[0]]; }

 private:
  [[nodiscard]] bool areContours(const Points<Dim>& places) const;

  Points<Dim> points_;
  std::vector<int> levels_;
  NeighbourSearch<Dim> search_;
};

}  // namespace simplex_splines
