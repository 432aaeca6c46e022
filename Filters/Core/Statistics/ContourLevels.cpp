#include "Statistics/ContourLevels.h"

#include "Support/Selection.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement.

/// Values belong to one level if they differ by less than this share of the largest step between two levels.
constexpr double levelWidthInSteps = 0.1;
/// With fewer levels, holding one out leaves a flat map.
constexpr int fewestLevels = 3;
constexpr Index fewestPointsPerLevel = 8;
constexpr Index pointsTestedForContours = 200;
/// A point lies on a line if its two nearest neighbours are on opposite sides, to this cosine, and this share
/// of the points must. About a fifth of random points do.
constexpr double cosineOnLine = -0.8;
constexpr double leastShareOnLines = 0.6;
/// The next contour is about four median gaps away. It is nearer for rounded soundings along tracks, and
/// farther for classes that fill whole regions. Horizons often leave part of their domain empty, so in 3D the
/// lower bound is halved.
template <int Dim>
constexpr std::array<double, 2> nextLevelInGaps{Dim == 2 ? 2 : 1, 10};
/// In 3D, this share of the points must have the level of their two nearest neighbours. The median gap must
/// be so many times the distance between neighbours, which it equals for points that fill a volume.
constexpr double leastShareOnHorizons = 0.9;
constexpr double leastGapOfHorizons = 2;

/// The level of each value, or nothing if they form no levels.
std::vector<int> levelsOfValues(const Eigen::VectorXd& values) {
  std::vector<double> rising(values.begin(), values.end());
  std::sort(rising.begin(), rising.end());
  double width = 0;
  for (size_t i = 1; i < rising.size(); ++i)
    width = std::max(width, levelWidthInSteps * (rising[i] - rising[i - 1]));
  std::vector<double> starts{rising[0]};
  for (size_t i = 1; i < rising.size(); ++i) {
    if (rising[i] - rising[i - 1] > width) starts.push_back(rising[i]);
    if (rising[i] - starts.back() > width) return {};
  }
  if (countOf(starts) < fewestLevels || countOf(starts) * fewestPointsPerLevel > values.size()) return {};
  std::vector<int> levels;
  for (const double value : values)
    levels.push_back(
        static_cast<int>(std::upper_bound(starts.begin(), starts.end(), value) - starts.begin()) - 1);
  return levels;
}

}  // namespace

template <int Dim>
auto ContourLevels<Dim>::of(const Points<Dim>& points, const Eigen::MatrixXd& values,
                            const Points<Dim>& places) -> std::shared_ptr<const ContourLevels> {
  if (values.cols() != 1 || points.empty()) return nullptr;
  std::vector<int> levels = levelsOfValues(values.col(0));
  if (levels.empty()) return nullptr;
  auto contours = std::make_shared<ContourLevels>(points, std::move(levels));
  return contours->areContours(places) ? contours : nullptr;
}

template <int Dim>
bool ContourLevels<Dim>::areContours(const Points<Dim>& places) const {
  std::vector<double> toNextLevel;
  std::vector<double> toNeighbour;
  Index onContours = 0;
  for (Index i = 0; i < countOf(points_); i += 1 + countOf(points_) / pointsTestedForContours) {
    const Point<Dim>& p = points_[i];
    const std::vector<Index> near = search_.nearest(p, 3);
    onContours +=
        Dim == 2 ? (points_[near[1]] - p).normalized().dot((points_[near[2]] - p).normalized()) < cosineOnLine
                 : levels_[near[1]] == levels_[i] && levels_[near[2]] == levels_[i];
    toNeighbour.push_back((points_[near[1]] - p).norm());
    double& squared = toNextLevel.emplace_back(infinity);
    for (Index j = 0; j < countOf(points_); ++j) {
      if (levels_[j] != levels_[i]) squared = std::min(squared, (points_[j] - p).squaredNorm());
    }
  }
  std::vector<double> gaps;
  for (const Point<Dim>& place : places)
    gaps.push_back((points_[search_.nearest(place, 1)[0]] - place).norm());
  const double inGaps = std::sqrt(quantileOf(toNextLevel, 0.5)) / quantileOf(gaps, 0.5);
  if (Dim == 3 && quantileOf(gaps, 0.5) < leastGapOfHorizons * quantileOf(toNeighbour, 0.5)) return false;
  return onContours >= (Dim == 2 ? leastShareOnLines : leastShareOnHorizons) * countOf(toNextLevel) &&
         inGaps > nextLevelInGaps<Dim>[0] && inGaps < nextLevelInGaps<Dim>[1];
}

template <int Dim>
auto ContourLevels<Dim>::withZScaled(double factor) const -> std::shared_ptr<const ContourLevels> {
  Points<Dim> points = points_;
  for (Point<Dim>& p : points) p[Dim - 1] *= factor;
  return std::make_shared<ContourLevels>(std::move(points), levels_);
}

template class ContourLevels<2>;
template class ContourLevels<3>;

}  // namespace simplex_splines
