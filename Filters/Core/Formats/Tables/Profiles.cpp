#include "Formats/Tables/Profiles.h"

#include <array>
#include <cmath>
#include <limits>

#include "Formats/Tables/ColumnNames.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

using ProfilePoint = std::array<double, 3>;

/// A profile is steeper than this, which is 14 degrees. Roads and flight lines are flatter, and few holes
/// are.
constexpr double leastProfileSlope = 0.25;

/// The way from one point to another.
struct ProfileStep {
  [[nodiscard]] double squaredRun() const { return east * east + north * north; }
  [[nodiscard]] double squaredLength() const { return squaredRun() + up * up; }
  [[nodiscard]] bool isSteep() const {
    return up * up > leastProfileSlope * leastProfileSlope * squaredRun();
  }

  /// Whether both steps have the same drift in plan for each unit of height. Unlike the angle between them,
  /// that does not depend on the unit of height.
  [[nodiscard]] bool isInLineWith(const ProfileStep& other) const {
    // Set by judgement, to allow for the bend of a hole and for rounded coordinates.
    constexpr double driftTolerance = 0.3;
    return std::hypot(east * other.up - other.east * up, north * other.up - other.north * up) <=
           driftTolerance * std::sqrt(squaredRun()) * std::abs(other.up);
  }

  double east = std::numeric_limits<double>::infinity();
  double north = 0;
  double up = 0;
};

/// The distinct points, in one unit and on every rank. Of a large table only a strip is taken. Unlike a
/// random sample or the first rows, a strip keeps the neighbours of its points.
std::vector<ProfilePoint> profilePointsOf(const TableColumn& x, const TableColumn& y, const TableColumn& z,
                                          Ranks& ranks) {
  // The first keeps the search within some hundredths of a second. The second places the strip's edges.
  constexpr double pointsInStrip = 50'000;
  constexpr double pointsForQuantiles = 10'000;
  std::vector<Index> rows;
  for (Index row = 0; row < countOf(x.numbers); ++row) {
    if (std::isfinite(x.numbers[row] + y.numbers[row] + z.numbers[row])) rows.push_back(row);
  }
  const double share = pointsInStrip / std::max(pointsInStrip, ranks.sum<double>(countOf(rows)));
  std::vector<Index> sample = ranks.sample(countOf(rows), pointsForQuantiles).own;
  for (Index& i : sample) i = rows[i];
  const std::vector<double> xs = ranks.joined(x.numbers, sample);
  const double west = quantileOf(xs, (1 - share) / 2);
  const double east = quantileOf(xs, (1 + share) / 2);

  // A degree of longitude is shorter away from the equator, but slopes need only be roughly right.
  constexpr double metresPerDegree = 111'000;
  const double zUnit = metresPerUnitIn(z.name).value_or(1);
  const double scale =
      (namesDegrees(x.name) ? metresPerDegree : metresPerUnitIn(x.name).value_or(zUnit)) / zUnit;
  std::vector<ProfilePoint> points;
  for (const Index row : rows) {
    const ProfilePoint point{scale * x.numbers[row], scale * y.numbers[row], z.numbers[row]};
    if (x.numbers[row] >= west && x.numbers[row] <= east) points.push_back(point);
  }
  points = ranks.joined(std::move(points));
  std::sort(points.begin(), points.end());
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

/// The distance in plan between the points if they were spread evenly. Quartiles keep strays from counting.
double evenSpacingOf(const std::vector<ProfilePoint>& points) {
  const auto widthAlong = [&](int axis) {
    std::vector<double> numbers;
    numbers.reserve(points.size());
    for (const ProfilePoint& point : points) numbers.push_back(point[axis]);
    return 2 * (quantileOf(numbers, 0.75) - quantileOf(numbers, 0.25));
  };
  const double across = widthAlong(0);
  const double along = widthAlong(1);
  return std::max(std::sqrt(across * along / countOf(points)), std::max(across, along) / countOf(points));
}

bool liesInProfile(const ProfilePoint& point, const std::vector<ProfilePoint>& points, double evenSpacing) {
  ProfileStep nearestInPlan;
  std::array<ProfileStep, 3> nearest;
  for (const ProfilePoint& other : points) {
    if (&other == &point) continue;
    ProfileStep step{other[0] - point[0], other[1] - point[1], other[2] - point[2]};
    if (step.squaredRun() < nearestInPlan.squaredRun()) nearestInPlan = step;
    if (step.squaredLength() >= nearest.back().squaredLength()) continue;
    for (ProfileStep& kept : nearest) {
      if (step.squaredLength() < kept.squaredLength()) std::swap(step, kept);
    }
  }
  // Of points scattered at random, 3% have a neighbour within this share of the even spacing.
  constexpr double samePlaceShare = 0.1;
  if (nearestInPlan.isSteep() && std::sqrt(nearestInPlan.squaredRun()) <= samePlaceShare * evenSpacing)
    return true;
  // A lattice on a hillside has steep rows too, but its third neighbour is off the row and about as near.
  constexpr double clearlyFurther = 1.5;
  const auto continuesRow = [&](const ProfileStep& step) {
    return step.isSteep() && nearest[0].isInLineWith(step);
  };
  return nearest[0].isSteep() && continuesRow(nearest[1]) &&
         (continuesRow(nearest[2]) ||
          nearest[2].squaredLength() > clearlyFurther * clearlyFurther * nearest[1].squaredLength());
}

}  // namespace

bool formsProfiles(const TableColumn& x, const TableColumn& y, const TableColumn& z, Ranks& ranks) {
  // Stations score near 0 and holes near 1, so a hundred probes tell them apart. The bar is low because a
  // table may mix holes with single samples.
  constexpr double probeCount = 100;
  constexpr double leastShareInProfiles = 0.25;
  const std::vector<ProfilePoint> points = profilePointsOf(x, y, z, ranks);
  if (points.empty()) return false;
  const double evenSpacing = evenSpacingOf(points);
  const std::vector<Index> probes = Ranks::alone().sample(countOf(points), probeCount).own;
  const auto hits = std::count_if(probes.begin(), probes.end(),
                                  [&](Index i) { return liesInProfile(points[i], points, evenSpacing); });
  return static_cast<double>(hits) > leastShareInProfiles * countOf(probes);
}

bool hasShapeOfBody(const TableColumn& x, const TableColumn& y, const TableColumn& z, Ranks& ranks) {
  // Set by judgement: an ore body or a plume lies within this ratio either way, and a mountain range does
  // not.
  constexpr double mostRatioOfSides = 20;
  const auto sideOf = [&](const TableColumn& column) {
    double least = std::numeric_limits<double>::infinity();
    double greatest = -least;
    for (const double number : column.numbers) {
      least = std::min(least, number);
      greatest = std::max(greatest, number);
    }
    greatest = ranks.maximum(greatest);
    return greatest + ranks.maximum(-least);
  };
  const double width = sideOf(x);
  const double plan = std::max(width, sideOf(y));
  const double height = sideOf(z);
  return height < mostRatioOfSides * plan && plan < mostRatioOfSides * height;
}

}  // namespace simplex_splines
