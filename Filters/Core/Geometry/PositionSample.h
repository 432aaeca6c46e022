#pragma once

// Picks a few positions from the points of all ranks. What is picked depends on the positions alone, and not
// on their order, on how often each is repeated, or on the rank that has it.

#include <cstring>
#include <optional>

#include "Geometry/ZOrder.h"
#include "Support/Ranks.h"
#include "Support/Scramble.h"

namespace simplex_splines {

template <int Dim>
Box<Dim> boundsOverRanks(const Points<Dim>& points, Ranks& ranks) {
  const Box<Dim> own = boundsOf(points);
  return boundsOf(ranks.joined(points.empty() ? Points<Dim>() : Points<Dim>{own.min(), own.max()}));
}

/// The `count` distinct positions with the lowest scores, lowest first, or all if there are fewer.
template <int Dim, class Score>
Points<Dim> lowestPositions(const Points<Dim>& points, size_t count, const Score& scoreOf, Ranks& ranks) {
  using Scored = std::pair<decltype(scoreOf(Point<Dim>())), Point<Dim>>;
  const auto isLower = [](const Scored& a, const Scored& b) {
    return a.first != b.first ? a.first < b.first : isBeforeByAxes(a.second, b.second);
  };
  const auto lowestOf = [&](const Points<Dim>& all) {
    // Candidates gather until they are twice as many as wanted, so that sorted input costs few sorts.
    std::vector<Scored> lowest;
    std::optional<Scored> bar;
    const auto prune = [&] {
      std::sort(lowest.begin(), lowest.end(), isLower);
      lowest.erase(std::unique(lowest.begin(), lowest.end()), lowest.end());
      if (lowest.size() < count) return;
      lowest.resize(count);
      bar = lowest.back();
    };
    for (const Point<Dim>& p : all) {
      if (const Scored next(scoreOf(p), p); !bar || isLower(next, *bar)) lowest.push_back(next);
      if (lowest.size() == 2 * count) prune();
    }
    prune();
    Points<Dim> positions(lowest.size());
    std::transform(lowest.begin(), lowest.end(), positions.begin(), [](const Scored& s) { return s.second; });
    return positions;
  };
  return ranks.merged(lowestOf(points), [&](Points<Dim>& earlier, const Points<Dim>& later) {
    earlier.insert(earlier.end(), later.begin(), later.end());
    earlier = lowestOf(earlier);
  });
}

/// A pseudo-random number in [0, 1) that belongs to a position.
template <int Dim>
double fractionAt(const Point<Dim>& p) {
  std::uint64_t key = 0;
  for (const double coordinate : p) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &coordinate, sizeof bits);
    key = scramble(key ^ bits);
  }
  return scrambledFraction(key);
}

/// The rows of about this share of the positions, at random.
template <int Dim>
std::vector<Index> rowsSampledByPosition(const Points<Dim>& points, double share) {
  constexpr Index grainSize = 1 << 16;
  std::vector<std::vector<Index>> ranges(points.size() / grainSize + 1);
  parallelRanges(countOf(points), grainSize, [&](Index begin, Index end) {
    for (Index row = begin; row < end; ++row) {
      if (fractionAt(points[row]) < share) ranges[begin / grainSize].push_back(row);
    }
  });
  std::vector<Index> rows;
  for (const std::vector<Index>& range : ranges) rows.insert(rows.end(), range.begin(), range.end());
  return rows;
}

/// A random sample of `count` distinct positions, or all if there are fewer, ordered by their coordinates.
template <int Dim>
Points<Dim> samplePositions(const Points<Dim>& points, size_t count, Ranks& ranks) {
  Points<Dim> sample = lowestPositions(points, count, fractionAt<Dim>, ranks);
  std::sort(sample.begin(), sample.end(), isBeforeByAxes<Dim>);
  return sample;
}

}  // namespace simplex_splines
