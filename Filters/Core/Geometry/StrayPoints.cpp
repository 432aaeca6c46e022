#include "Geometry/StrayPoints.h"

#include "Geometry/PointCloud.h"
#include "Geometry/PositionSample.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement.

/// The body of a survey is at first the box without its outermost positions: this many at each side, or one
/// in a thousand if that is more, but at most one in ten.
constexpr size_t usualTrimmed = 20;
constexpr size_t pointsPerTrimmedOfLargeSet = 1000;
constexpr size_t fewestPositionsPerTrimmed = 10;
/// So many far positions that span an area are a site of their own. Fewer could be the same slip repeated.
constexpr Index fewestPositionsOfSite = 6;
/// A point is far if the gap to the body exceeds the body's size in plan, or this multiple of its height,
/// since a few casts often go much deeper than the rest.
constexpr double farInHeights = 3;

/// Grows from the middle of a survey over all points that are not far.
class SurveyBody {
 public:
  SurveyBody(const Points<3>& points, StrayAxes axes, Ranks& ranks) : axes_(axes) {
    const size_t wanted = std::max(usualTrimmed, ranks.sum(points.size()) / pointsPerTrimmedOfLargeSet);
    const size_t counted = std::max(wanted + 1, fewestPositionsPerTrimmed * usualTrimmed);
    for (const int axis : axes == StrayAxes::Plan ? std::vector{0, 1} : std::vector{2}) {
      for (const double sign : {1, -1}) {
        const Points<3> outermost = lowestPositions(
            points, counted,
            [&](const Point<3>& p) { return std::isnan(p[axis]) ? infinity : sign * p[axis]; }, ranks);
        const size_t trimmed =
            outermost.size() == counted ? wanted : outermost.size() / fewestPositionsPerTrimmed;
        (sign > 0 ? box_.min() : box_.max())[axis] = outermost[trimmed][axis];
        far_.insert(far_.end(), outermost.begin(), outermost.begin() + static_cast<Index>(trimmed));
      }
    }
    std::sort(far_.begin(), far_.end(), isBeforeByAxes<3>);
    far_.erase(std::unique(far_.begin(), far_.end()), far_.end());
    // Without a size, nothing tells what far is.
    if (!(reach() > 0)) far_.clear();
    while (takeInNearPoints() || takeInSite()) continue;
  }

  [[nodiscard]] bool isFar(const Point<3>& p) const { return !far_.empty() && distanceOf(p, box_) > reach(); }

 private:
  [[nodiscard]] double largestAlongAxes(const Point<3>& lengths) const {
    return axes_ == StrayAxes::Plan ? lengths.head<2>().maxCoeff() : lengths.z();
  }
  [[nodiscard]] double reach() const {
    return largestAlongAxes(box_.sizes()) * (axes_ == StrayAxes::Plan ? 1 : farInHeights);
  }
  [[nodiscard]] double distanceOf(const Point<3>& p, const Box<3>& box) const {
    return largestAlongAxes((box.min() - p).cwiseMax(p - box.max()));
  }

  bool takeInNearPoints() {
    const auto near =
        std::stable_partition(far_.begin(), far_.end(), [&](const Point<3>& p) { return isFar(p); });
    const bool hasGrown = near != far_.end();
    std::for_each(near, far_.end(), [&](const Point<3>& p) { box_.extend(p); });
    far_.erase(near, far_.end());
    return hasGrown;
  }

  bool takeInSite() {
    for (Points<3> rest = far_; !rest.empty();) {
      const Point<3> centre = rest.front();
      const auto group = std::stable_partition(rest.begin(), rest.end(), [&](const Point<3>& p) {
        return distanceOf(p, Box<3>(centre)) > 2 * reach();
      });
      Points<2> plan;
      std::for_each(group, rest.end(), [&](const Point<3>& p) { plan.emplace_back(p.head<2>()); });
      if (countOf(plan) >= fewestPositionsOfSite && affineRank(plan) == 2) {
        box_.extend(centre);
        return true;
      }
      rest.erase(group, rest.end());
    }
    return false;
  }

  StrayAxes axes_;
  Box<3> box_{Point<3>::Zero()};  ///< only the judged axes count
  Points<3> far_;
};

}  // namespace

Flags findStrayPoints(const Points<3>& points, StrayAxes axes, Ranks& ranks) {
  const SurveyBody body(points, axes, ranks);
  Flags isStray(points.size());
  std::transform(points.begin(), points.end(), isStray.begin(),
                 [&](const Point<3>& p) { return body.isFar(p); });
  return isStray;
}

}  // namespace simplex_splines
