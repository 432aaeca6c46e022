#include "Geometry/PointRaster.h"

namespace simplex_splines {
namespace {

/// A point may lie this share of a step off its node, as printed coordinates do. Set by judgement.
constexpr double nodeTolerance = 0.05;
/// A few scattered points lie on some very fine grid too. So a raster must have data in this share of its
/// cells.
constexpr double leastFilledShare = 0.01;

/// The number of steps from the first coordinate to the last, if the least difference is one. Coordinates
/// that differ only by rounding count as one.
double stepCountAlong(const Points<2>& points, int axis) {
  std::vector<double> coordinates(points.size());
  std::transform(points.begin(), points.end(), coordinates.begin(),
                 [&](const Point<2>& p) { return p[axis]; });
  std::sort(coordinates.begin(), coordinates.end());
  constexpr double rounding = 1e-9;
  const double length = coordinates.back() - coordinates.front();
  std::adjacent_difference(coordinates.begin(), coordinates.end(), coordinates.begin());
  coordinates[0] = 0;
  double least = infinity;
  for (const double difference : coordinates) {
    if (difference > rounding * length) least = std::min(least, difference);
  }
  // Each difference is rounded on its own, so that the error of the least one does not add up.
  return std::accumulate(coordinates.begin(), coordinates.end(), 0.0,
                         [&](double sum, double difference) { return sum + std::round(difference / least); });
}

}  // namespace

std::optional<PointRaster> PointRaster::of(const Points<2>& points,
                                           const std::function<double(Index)>& valueOf) {
  if (points.empty() ||
      !std::all_of(points.begin(), points.end(), [](const Point<2>& p) { return p.allFinite(); }))
    return std::nullopt;
  const Eigen::Array2d stepCounts(stepCountAlong(points, 0), stepCountAlong(points, 1));
  if (!(stepCounts.minCoeff() > 0 && leastFilledShare * (stepCounts + 1).prod() <= countOf(points)))
    return std::nullopt;
  const Box<2> box = boundsOf(points);
  PointRaster raster;
  raster.first_ = box.min();
  raster.steps_ = box.sizes().array() / stepCounts;
  raster.values_.setConstant(static_cast<Index>(stepCounts[0]) + 1, static_cast<Index>(stepCounts[1]) + 1,
                             notANumber);
  for (Index i = 0; i < countOf(points); ++i) {
    const Eigen::Array2d inSteps = (points[i] - raster.first_).cwiseQuotient(raster.steps_);
    const Eigen::Array2i node = inSteps.round().cast<int>();
    double& value = raster.values_(node[0], node[1]);
    if ((inSteps - inSteps.round()).abs().maxCoeff() > nodeTolerance || !std::isnan(value))
      return std::nullopt;
    value = valueOf(i);
  }
  return raster;
}

double PointRaster::at(const Point<2>& place) const {
  const Eigen::Array2d inSteps = (place - first_).cwiseQuotient(steps_);
  double sum = 0;
  double total = 0;
  bool isInCell = false;
  for (const int corner : {0, 1, 2, 3}) {
    const Eigen::Array2d node = inSteps.floor() + Eigen::Array2d(corner % 2, corner < 2 ? 0 : 1);
    if (!(node >= 0 && node < Eigen::Array2d(values_.rows(), values_.cols())).all()) continue;
    const double value = values_(static_cast<Index>(node[0]), static_cast<Index>(node[1]));
    if (!std::isfinite(value)) continue;
    const Eigen::Array2d distances = (inSteps - node).abs();
    constexpr double halfCellAndRounding = 0.5 + 1e-6;
    isInCell = isInCell || distances.maxCoeff() <= halfCellAndRounding;
    sum += (1 - distances).prod() * value;
    total += (1 - distances).prod();
  }
  return isInCell ? sum / total : notANumber;
}

}  // namespace simplex_splines
