#pragma once

#include "Geometry/Frame.h"
#include "Triangulation/Tin.h"

namespace simplex_splines {

constexpr double radiansPerDegree = EIGEN_PI / 180;

inline double squaredSineOfSmallestAngle(const Corners<2>& corners) {
  std::array<double, 3> squares{};
  for (int k = 0; k < 3; ++k) squares[k] = (corners[k] - corners[(k + 1) % 3]).squaredNorm();
  std::sort(squares.begin(), squares.end());
  return std::pow(determinant<2>(corners), 2) / (squares[1] * squares[2]);
}

/// The range of the values measured at each site.
struct MeasuredRanges {
  ValueTable low;
  ValueTable high;

  /// How far the worst measurement at a site lies from the values `valueOf(column)`.
  template <class ValueOf>
  [[nodiscard]] double miss(Index site, const ValueOf& valueOf) const {
    double worst = 0;
    for (int column = 0; column < low.cols(); ++column) {
      const double value = valueOf(column);
      worst = std::max({worst, high(site, column) - value, value - low(site, column)});
    }
    return worst;
  }
};

/// Every place that may become a vertex of a TIN. The sites, the distinct positions of the input points, come
/// first. Cells and edges refer to these numbers until the TIN is finished.
template <int Dim>
struct TinNodes {
  /// A site's value is the mean of its points.
  TinNodes(const TinInput<Dim>& input, const Frame<Dim>& modelFrame);

  [[nodiscard]] Index count() const { return countOf(points); }
  [[nodiscard]] Index siteCount() const { return countOf(firstPoints); }

  /// These add nodes whose values are NaN, and return the number of the first.
  Index addGiven(const Points<Dim>& userPoints);
  Index addConstructed(const Points<Dim>& modelPoints);

  [[nodiscard]] double mean(const Stencil<Dim>& stencil, int column) const {
    return stencil.mean([&](Index node) { return values(node, column); });
  }

  /// Zhou (2.1) and (2.2) over the edges of the cells. The results also replace the measurements.
  void filterNoise(const std::vector<Cell<Dim>>& cells, const Flags& isFixed);

  Frame<Dim> frame;
  Points<Dim> points;     ///< in model coordinates
  Points<Dim> positions;  ///< in the user's
  ValueTable values;
  std::vector<Index> firstPoints;  ///< of each site
  std::vector<Index> pointCounts;  ///< of each site
  MeasuredRanges measured;
};

/// What segmentation has to achieve.
struct TinGoal {
  template <int Dim>
  TinGoal(const TinNodes<Dim>& nodes, const std::vector<Index>& sites, double givenTolerance);

  double tolerance = 0;
  double rounding = 0;
  /// Where even a vertex would miss the measurements, because they disagree, only the site's value.
  MeasuredRanges ranges;
};

/// The sites that the cells use, in the order in which they do: neighbours follow each other.
template <int Dim>
std::vector<Index> sitesOf(const TinNodes<Dim>& nodes, const std::vector<Cell<Dim>>& cells);

/// A TIN that is still given by the numbers of its nodes.
template <int Dim>
struct TinDraft {
  std::vector<Cell<Dim>> cells;
  std::vector<TinEdge> edges;
  std::map<Index, double> conflicts;
  std::vector<Index> sites;  ///< all within its boundary, whether vertices or not
  std::optional<TinGoal> goal;
};

/// Keeps the nodes in use, and measures the errors anew.
template <int Dim>
Tin<Dim> finishTin(const TinNodes<Dim>& nodes, TinDraft<Dim> draft, const Progress& progress);

/// Interpolates between the sites alone.
template <int Dim>
Interpolator<Dim> siteInterpolator(const TinNodes<Dim>& nodes, const Progress& progress);

}  // namespace simplex_splines
