#pragma once

// A raster that was read as points, one in the middle of each cell that has data. It gives values between
// them.

#include <functional>
#include <optional>
#include "Geometry/Mesh.h"

namespace simplex_splines {

class PointRaster {
 public:
  /// Nothing unless the points lie on distinct nodes of a regular grid along the axes.
  static std::optional<PointRaster> of(const Points<2>& points, const std::function<double(Index)>& valueOf);

  /// Bilinear, from those of the four cells around that have data. NaN outside the cells that have.
  [[nodiscard]] double at(const Point<2>& place) const;

 private:
  Point<2> first_;
  Point<2> steps_;
  Eigen::MatrixXd values_;  ///< a row for each x, and a column for each y
};

}  // namespace simplex_splines
