#include "Fitting/LoneValues.h"

#include "Support/Parallel.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement; `./run bench simulated` counts the false alarms.

/// So many rows are compared with their neighbours in space. Fewer rows than that are no basis for a verdict.
constexpr size_t suspectRowCount = 32;
constexpr size_t neighboursOfSuspect = 8;
/// More lone values than these are the nature of the data, such as trees in a LiDAR survey.
constexpr size_t mostLoneValues = 5;
/// A lone value stands out so many times as far as any other, and as its neighbours differ among themselves.
constexpr double leastLoneRatio = 5;
/// It also stands out by this share of the range of all values, or it would not show in the map.
constexpr double leastLoneShareOfRange = 0.25;
/// Neighbours below this share of a value cannot contradict it: one gauge may catch a shower.
constexpr double negligibleShareOfLoneValue = 0.01;
/// Neighbours lie to one side if the mean of the unit vectors towards them is longer than this. It is 0.64 at
/// a straight rim, and about 0.35 by chance.
constexpr double leastOneSidedness = 0.55;

/// A row, with the figure by which it is ranked.
struct RankedRow {
  double rank = 0;
  std::int64_t number = 0;  ///< counted through all ranks
  Point<3> point = Point<3>::Zero();
  double value = 0;

  bool operator<(const RankedRow& other) const {
    return std::tie(rank, number) < std::tie(other.rank, other.number);
  }
};

void keepLowest(std::vector<RankedRow>& rows, size_t count) {
  std::sort(rows.begin(), rows.end());
  rows.resize(std::min(rows.size(), count));
}

template <int Dim, class Rank>
std::vector<RankedRow> lowestRows(const Observations<Dim>& rows, std::int64_t first, size_t count,
                                  const Rank& rankOf) {
  std::vector<RankedRow> lowest;
  double bar = infinity;
  for (Index row = 0; row < rows.count(); ++row) {
    const double rank = rankOf(row);
    if (!(rank < bar)) continue;
    lowest.push_back({rank, first + row, Point<3>::Zero(), rows.values(row, 0)});
    lowest.back().point.head<Dim>() = rows.points[row];
    if (lowest.size() < 2 * count) continue;
    keepLowest(lowest, count);
    bar = lowest.back().rank;
  }
  keepLowest(lowest, count);
  return lowest;
}

/// The rows that differ most from both the one before and the one after them, each with its neighbours.
template <int Dim>
std::vector<LoneValue> suspectValuesOf(const Observations<Dim>& rows, const Frame<Dim>& frame, Ranks& ranks) {
  const std::int64_t first = ranks.countBefore(rows.count());
  const auto stepBetween = [&](Index row, Index other) {
    return other < 0 || other == rows.count() ? infinity
                                              : std::abs(rows.values(row, 0) - rows.values(other, 0));
  };
  std::vector<RankedRow> suspects = ranks.joined(lowestRows(rows, first, suspectRowCount, [&](Index row) {
    return -std::min(stepBetween(row, row - 1), stepBetween(row, row + 1));
  }));
  keepLowest(suspects, suspectRowCount);
  std::vector<std::vector<RankedRow>> near(suspects.size());
  const auto findNeighbours = [&](Index i) {
    const Point<Dim> place = suspects[i].point.head<Dim>();
    near[i] = lowestRows(rows, first, neighboursOfSuspect, [&](Index row) {
      return first + row == suspects[i].number ? infinity : (rows.points[row] - place).squaredNorm();
    });
  };
  parallelEach(countOf(suspects), findNeighbours, 1);
  std::vector<LoneValue> values;
  for (size_t i = 0; i < suspects.size(); ++i) {
    std::vector<RankedRow> neighbours = ranks.joined(std::move(near[i]));
    keepLowest(neighbours, neighboursOfSuspect);
    LoneValue& lone = values.emplace_back(LoneValue{Point<3>::Zero(), suspects[i].value, {}});
    lone.position.head<Dim>() = frame.toUser(Point<Dim>(suspects[i].point.head<Dim>()));
    Point<3> directions = Point<3>::Zero();
    for (const RankedRow& neighbour : neighbours) {
      lone.ofNeighbours.extend(Point<1>(neighbour.value));
      directions += (neighbour.point - suspects[i].point).normalized();
    }
    lone.isSurrounded = directions.norm() <= leastOneSidedness * countOf(neighbours);
  }
  return values;
}

/// The range of the values without as many at each end as may be lone.
template <int Dim>
Box<1> trimmedRangeOf(const Observations<Dim>& rows, Ranks& ranks) {
  Box<1> range;
  for (const double sign : {1, -1}) {
    std::vector<RankedRow> extremes = ranks.joined(
        lowestRows(rows, 0, mostLoneValues + 1, [&](Index row) { return sign * rows.values(row, 0); }));
    keepLowest(extremes, mostLoneValues + 1);
    range.extend(Point<1>(extremes.back().value));
  }
  return range;
}

}  // namespace

template <int Dim>
std::vector<LoneValue> findLoneValues(const Observations<Dim>& rows, const Frame<Dim>& frame, Ranks& ranks) {
  if (rows.values.cols() != 1 || ranks.maximum(rows.directions.size()) > 0) return {};
  std::vector<LoneValue> values = suspectValuesOf(rows, frame, ranks);
  if (values.size() < suspectRowCount) return {};
  std::stable_sort(values.begin(), values.end(),
                   [](const LoneValue& a, const LoneValue& b) { return a.excess() > b.excess(); });
  size_t count = mostLoneValues;
  while (count > 0 && !(values[count - 1].excess() > leastLoneRatio * values[count].excess())) --count;
  values.resize(count);
  if (values.empty()) return {};
  const double leastExcess = leastLoneShareOfRange * rows.rangeOfValues(ranks);
  const Box<1> usual = trimmedRangeOf(rows, ranks);
  const auto isPlausible = [&](const LoneValue& lone) {
    // With neighbours on one side only, it may be the first point beyond a step.
    if (!lone.isSurrounded && usual.exteriorDistance(Point<1>(lone.value)) < leastExcess) return true;
    const Box<1>& others = lone.ofNeighbours;
    return lone.excess() < std::max(leastExcess, leastLoneRatio * others.volume()) ||
           std::max(-others.min()[0], others.max()[0]) < negligibleShareOfLoneValue * std::abs(lone.value);
  };
  values.erase(std::remove_if(values.begin(), values.end(), isPlausible), values.end());
  return values;
}

template std::vector<LoneValue> findLoneValues(const Observations<2>&, const Frame<2>&, Ranks&);
template std::vector<LoneValue> findLoneValues(const Observations<3>&, const Frame<3>&, Ranks&);

}  // namespace simplex_splines
