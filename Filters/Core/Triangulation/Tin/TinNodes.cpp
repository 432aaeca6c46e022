#include "Triangulation/Tin/TinNodes.h"

#include "Geometry/Welding.h"
#include "Support/Checks.h"
#include "Support/Error.h"

namespace simplex_splines {

template <int Dim>
TinNodes<Dim>::TinNodes(const TinInput<Dim>& input, const Frame<Dim>& modelFrame) : frame(modelFrame) {
  for (const ValueTable* table : {&input.values, &input.breaklines.values, &input.boundary.values}) {
    requireWithinMagnitudeLimit(*table, "value or height");
  }
  std::vector<Index> siteOf = firstAtPosition(frame.toModel(input.points), 2 * frame.tolerance());
  for (Index point = 0; point < countOf(siteOf); ++point) {
    const bool isFirst = siteOf[point] == point;
    siteOf[point] = isFirst ? siteCount() : siteOf[siteOf[point]];
    if (!isFirst) continue;
    firstPoints.push_back(point);
    positions.push_back(input.points[point]);
  }
  points = frame.toModel(positions);

  pointCounts.resize(siteCount());
  values.setZero(siteCount(), input.values.cols());
  measured.low.setConstant(siteCount(), input.measuredColumns, infinity);
  measured.high.setConstant(siteCount(), input.measuredColumns, -infinity);
  for (Index point = 0; point < countOf(siteOf); ++point) {
    const Index site = siteOf[point];
    ++pointCounts[site];
    for (int column = 0; column < values.cols(); ++column) {
      const double value = input.values(point, column);
      values(site, column) += (value - values(site, column)) / pointCounts[site];
      if (column >= input.measuredColumns) continue;
      measured.low(site, column) = std::min(measured.low(site, column), value);
      measured.high(site, column) = std::max(measured.high(site, column), value);
    }
  }
}

template <int Dim>
Index TinNodes<Dim>::addGiven(const Points<Dim>& userPoints) {
  const Index first = addConstructed(frame.toModel(userPoints));
  std::copy(userPoints.begin(), userPoints.end(), positions.begin() + first);
  return first;
}

template <int Dim>
Index TinNodes<Dim>::addConstructed(const Points<Dim>& modelPoints) {
  const Index first = count();
  for (const Point<Dim>& p : modelPoints) {
    points.push_back(p);
    positions.push_back(frame.toUser(p));
  }
  values.conservativeResize(count(), Eigen::NoChange);
  values.bottomRows(count() - first).setConstant(notANumber);
  return first;
}

template <int Dim>
void TinNodes<Dim>::filterNoise(const std::vector<Cell<Dim>>& cells, const Flags& isFixed) {
  const Groups<> stars(count(), [&](const auto& add) {
    for (Index cell = 0; cell < countOf(cells); ++cell) {
      for (const Index node : cells[cell]) add(node, cell);
    }
  });
  const ValueTable raw = values;
  parallelRanges(siteCount(), 1024, [&](Index begin, Index end) {
    std::vector<Index> around;
    for (Index site = begin; site < end; ++site) {
      if (isFixed[site]) continue;
      around.clear();
      for (const Index cell : stars[site])
        around.insert(around.end(), cells[cell].begin(), cells[cell].end());
      std::sort(around.begin(), around.end());
      around.erase(std::unique(around.begin(), around.end()), around.end());
      for (int column = 0; column < measured.low.cols(); ++column) {
        double pull = 0;
        for (const Index node : around) pull += raw(node, column) - raw(site, column);
        // `around` includes the site itself. Dividing by one more than its size gives the site a double
        // weight.
        values(site, column) += pull / (countOf(around) + 1);
      }
    }
  });
  measured.low = measured.high = values.topLeftCorner(siteCount(), measured.low.cols());
}

template <int Dim>
TinGoal::TinGoal(const TinNodes<Dim>& nodes, const std::vector<Index>& sites, double givenTolerance)
    : tolerance(givenTolerance), ranges(nodes.measured) {
  for (int column = 0; column < ranges.low.cols(); ++column) {
    Box<1> range;
    for (const Index site : sites) {
      range.extend(Point<1>(ranges.low(site, column))).extend(Point<1>(ranges.high(site, column)));
      rounding = std::max(rounding, 1e-13 * std::abs(nodes.values(site, column)));
    }
    if (givenTolerance == 0 && !sites.empty()) tolerance = std::max(tolerance, 0.01 * range.volume());
  }
  for (const Index site : sites) {
    if (ranges.miss(site, [&](int column) { return nodes.values(site, column); }) <= tolerance) continue;
    ranges.low.row(site) = ranges.high.row(site) = nodes.values.row(site).head(ranges.low.cols());
  }
}

template <int Dim>
std::vector<Index> sitesOf(const TinNodes<Dim>& nodes, const std::vector<Cell<Dim>>& cells) {
  std::vector<Index> sites;
  Flags isListed(nodes.siteCount());
  for (const Cell<Dim>& cell : cells) {
    for (const Index node : cell) {
      if (node < nodes.siteCount() && !std::exchange(isListed[node], 1)) sites.push_back(node);
    }
  }
  return sites;
}

template struct TinNodes<2>;
template struct TinNodes<3>;
template TinGoal::TinGoal(const TinNodes<2>&, const std::vector<Index>&, double);
template TinGoal::TinGoal(const TinNodes<3>&, const std::vector<Index>&, double);
template std::vector<Index> sitesOf(const TinNodes<2>&, const std::vector<Cell<2>>&);
template std::vector<Index> sitesOf(const TinNodes<3>&, const std::vector<Cell<3>>&);

}  // namespace simplex_splines
