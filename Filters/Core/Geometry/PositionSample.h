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
  const auto isLower = [&](const Point<Dim>& a, const Point<Dim>& b) {
    const auto first = scoreOf(a);
    const auto second = scoreOf(b);
    return first != second ? first < second : isBeforeByAxes(a, b);
  };
  const auto lowestOf = [&](const Points<Dim>& all) {
    // Candidates gather until they are twice as many as wanted, so that sorted input costs few sorts.
    Points<Dim> lowest;
    std::optional<Point<Dim>> bar;
    const auto prune = [&] {
      std::sort(lowest.begin(), lowest.end(), isLower);
      lowest.erase(std::unique(lowest.begin(), lowest.end()), lowest.end());
      if (lowest.size() < count) return;
      lowest.resize(count);
      bar = lowest.back();
    };
    for (const Point<Dim>& p : all) {
      if (!bar || isLower(p, *bar)) lowest.push_back(p);
      if (lowest.size() == 2 * count) prune();
    }
    prune();
    return lowest;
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

/// A random sample of `count` distinct positions, or all if there are fewer, ordered by their coordinates.
template <int Dim>
Points<Dim> samplePositions(const Points<Dim>& points, size_t count, Ranks& ranks) {
  Points<Dim> sample = lowestPositions(points, count, fractionAt<Dim>, ranks);
  std::sort(sample.begin(), sample.end(), isBeforeByAxes<Dim>);
  return sample;
}

}  // namespace simplex_splines
