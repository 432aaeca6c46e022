#include "Conversion/Input/MissingHeights.h"

#include "Geometry/NeighbourSearch.h"
#include "Support/DisjointSets.h"

namespace simplex_splines {
namespace {

/// Set by judgement: enough points to surround a place in an uneven survey, and to show its relief.
constexpr Index pointsAroundLine = 12;
/// A line is far from the ground if the step down to it is so many times the relief of those points. The bank
/// of a lake or a ditch is about as high as that relief, since the points lie on it.
constexpr double stepsOfRelief = 3;
/// Enough to reach the points along a line whose two ends lie outside them.
constexpr int placesOnSegment = 3;

/// How many places of a line gave each verdict.
struct LineVerdicts {
  Index likely = 0;    ///< the points there come near 0
  Index sunken = 0;    ///< points lie all around, and far from 0
  Index unproven = 0;  ///< the nearest points are far from 0, but all on one side
};

class GroundJudge {
 public:
  explicit GroundJudge(const TinInput<2>& ground)
      : points_(ground.points), heights_(ground.values.rightCols<1>()), search_(points_) {}

  void judge(const Point<2>& place, LineVerdicts& verdicts) const {
    const std::vector<Index> near = search_.nearest(place, pointsAroundLine);
    const Eigen::VectorXd heights = heights_(near);
    const double step = std::max(heights.minCoeff(), -heights.maxCoeff());
    if (!(step > stepsOfRelief * (heights.maxCoeff() - heights.minCoeff()))) {
      ++verdicts.likely;
    } else {
      ++(surround(near, place) ? verdicts.sunken : verdicts.unproven);
    }
  }

  /// Whether 0 is further from all the heights than they are from each other.
  [[nodiscard]] bool isFarFromZero() const {
    return std::max(heights_.minCoeff(), -heights_.maxCoeff()) > heights_.maxCoeff() - heights_.minCoeff();
  }

 private:
  /// Whether no half plane at the place is free of the points.
  [[nodiscard]] bool surround(const std::vector<Index>& near, const Point<2>& place) const {
    return std::all_of(near.begin(), near.end(), [&](Index a) {
      return points_[a] == place || std::any_of(near.begin(), near.end(), [&](Index b) {
               return determinant<2>({place, points_[a], points_[b]}) > 0;
             });
    });
  }

  const Points<2>& points_;
  Eigen::VectorXd heights_;
  NeighbourSearch<2> search_;
};

}  // namespace

void drapeLinesWithoutHeights(TinConstraints<2>& lines, const TinInput<2>& ground, const char* port,
                              const char* property, FilterRun& run) {
  if (lines.facets.empty() || (ground.values.rightCols<1>().array() == 0).all()) return;
  auto heights = lines.values.rightCols<1>();
  DisjointSets connected(countOf(lines.points));
  for (const auto& [from, to] : lines.facets) connected.join(from, to);
  Flags hasHeights(lines.points.size());
  for (Index point = 0; point < countOf(lines.points); ++point) {
    if (heights[point] != 0) hasHeights[connected.find(point)] = 1;
  }

  std::optional<GroundJudge> judge;
  std::map<Index, LineVerdicts> verdicts;
  for (const auto& [from, to] : lines.facets) {
    if (hasHeights[connected.find(from)]) continue;
    if (!judge) judge.emplace(ground);
    for (int k = 0; k < placesOnSegment; ++k) {
      const double along = (k + 0.5) / placesOnSegment;
      judge->judge((1 - along) * lines.points[from] + along * lines.points[to],
                   verdicts[connected.find(from)]);
    }
  }
  Flags isDraped(lines.points.size());
  Index doubted = 0;
  for (const auto& [line, found] : verdicts) {
    // A few places of a shore may have points all around, as at a narrow spit.
    isDraped[line] = static_cast<char>(found.sunken > found.likely && 2 * found.sunken >= found.unproven);
    doubted += !isDraped[line] && found.likely == 0 && judge->isFarFromZero() ? 1 : 0;
  }
  for (Index point = 0; point < countOf(lines.points); ++point) {
    if (isDraped[connected.find(point)]) heights[point] = notANumber;
  }
  if (const auto draped = std::count(isDraped.begin(), isDraped.end(), 1); draped > 0) {
    run.warn(draped, " lines of the ", port,
             " input are at 0 throughout, far from the points around them, so ", "they were draped. Set ",
             property, " to Draped to confirm, or to Own to keep them at 0.");
  }
  if (doubted > 0) {
    run.warn(doubted, " lines of the ", port,
             " input are at 0 throughout, far from all points, and were kept there. Set ", property,
             " to Own to confirm, or to Draped if they have no heights.");
  }
}

}  // namespace simplex_splines
