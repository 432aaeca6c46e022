#include "Geometry/LineNetwork.h"

#include <limits>
#include <map>
#include "Support/Error.h"

namespace simplex_splines {
namespace {

using Links = std::vector<LineNetwork::Link>;

/// Merges each point into the first kept point within `distance`, if there is one. Links that collapse are
/// dropped, and links that coincide become one.
void weld(LineNetwork& network, double distance) {
  std::multimap<std::array<double, 2>, Index> buckets;
  Points<2> kept;
  std::vector<Index> numbers;
  for (const Point<2>& p : network.points) {
    const Point<2> home = (p / distance).array().floor();
    Index same = countOf(kept);
    for (const double column : {home.x() - 1, home.x(), home.x() + 1}) {
      const auto last = buckets.upper_bound({column, home.y() + 1});
      for (auto near = buckets.lower_bound({column, home.y() - 1}); near != last; ++near) {
        if ((kept[near->second] - p).norm() <= distance) same = std::min(same, near->second);
      }
    }
    numbers.push_back(same);
    if (same < countOf(kept)) continue;
    buckets.insert({{home.x(), home.y()}, same});
    kept.push_back(p);
  }
  std::map<Facet<2>, int> ranks;
  for (const auto& [ends, rank] : network.links) {
    if (numbers[ends[0]] == numbers[ends[1]]) continue;
    int& highest = ranks[sorted<2>({numbers[ends[0]], numbers[ends[1]]})];
    highest = std::max(highest, rank);
  }
  network = {std::move(kept), {}};
  for (const auto& [ends, rank] : ranks) network.links.push_back({ends, rank});
}

/// For each link, the points at which to split it, keyed by their fraction along the link.
using Stops = std::vector<std::map<double, Index>>;

void addStop(const SegmentSet& set, Index link, const Points<2>& points, Index point, Stops& stops) {
  const auto& [from, to] = set.facets()[link];
  const double along = (points[point] - from).dot(to - from) / (to - from).squaredNorm();
  if (along > 0 && along < 1 && points[point] != to) stops[link][along] = point;
}

void addCrossings(LineNetwork& network, const SegmentSet& set, Stops& stops, const Progress& progress) {
  constexpr Index mostCrossings = 200'000;
  const Index before = countOf(network.points);
  for (Index link = 0; link < countOf(network.links); ++link) {
    if (link % 256 == 0) progress.report(0);
    const Segment& own = set.facets()[link];
    set.tree().anyNear(boundsOf(own), [&](Index number) {
      const Segment& other = set.facets()[number];
      const bool sharesAnEnd = positionOf(own, other[0]) < 2 || positionOf(own, other[1]) < 2;
      const std::optional<Point<2>> crossing = innerCrossing(own, other);
      if (number <= link || sharesAnEnd || !crossing) return false;
      network.points.push_back(*crossing);
      for (const Index crossed : {link, number})
        addStop(set, crossed, network.points, countOf(network.points) - 1, stops);
      return false;
    });
    if (countOf(network.points) - before > mostCrossings) {
      refuse("The faults and creases cross more than ", mostCrossings, " times. Are their points in order?");
    }
  }
}

/// Splits the links at their stops, and returns whether any link was split.
bool splitAt(const Stops& stops, Links& links) {
  const size_t before = links.size();
  for (size_t link = 0; link < before; ++link) {
    for (const auto& [along, point] : stops[link]) {
      links.push_back({{std::exchange(links[link].ends[0], point), point}, links[link].rank});
    }
  }
  return links.size() > before;
}

}  // namespace

void LineNetwork::add(const std::vector<Segment>& segments, int rank) {
  for (const Segment& segment : segments) {
    links.push_back({{countOf(points), countOf(points) + 1}, rank});
    points.insert(points.end(), segment.begin(), segment.end());
  }
}

std::vector<Segment> LineNetwork::segments(int lowestRank, int highestRank) const {
  std::vector<Segment> chosen;
  for (const auto& [ends, rank] : links) {
    if (rank >= lowestRank && rank <= highestRank) chosen.push_back({points[ends[0]], points[ends[1]]});
  }
  return chosen;
}

void LineNetwork::snap(double distance, const Progress& progress) {
  // Each split bends a link slightly, which can bring it near another point or link. So the steps repeat
  // until nothing changes, or the limit on rounds is reached.
  for (int round = 0; round < 20; ++round) {
    progress.report(0);
    weld(*this, distance);
    const SegmentSet set(segments(0, std::numeric_limits<int>::max()));
    Stops stops(links.size());
    for (Index point = 0; point < countOf(points); ++point) {
      set.anyWithin(points[point], distance, [&](Index link) {
        addStop(set, link, points, point, stops);
        return false;
      });
    }
    if (splitAt(stops, links)) continue;
    addCrossings(*this, set, stops, progress);
    if (!splitAt(stops, links)) return;
  }
  weld(*this, distance);
}

}  // namespace simplex_splines
