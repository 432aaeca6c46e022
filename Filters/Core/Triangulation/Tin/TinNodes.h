#pragma once

// The working data that the steps of building a TIN share. A site is a distinct position among the input
// points. A node is any place that may become a vertex: a site, a point of a breakline or of the boundary, or
// a constructed point such as a crossing.

#include "Geometry/Frame.h"
#include "Triangulation/Tin/Tin.h"

namespace simplex_splines {

constexpr double radiansPerDegree = EIGEN_PI / 180;

inline double squaredSineOfSmallestAngle(const Corners<2>& corners) {
  std::array<double, 3> squares{};
  for (int k = 0; k < 3; ++k) squares[k] = (corners[k] - corners[(k + 1) % 3]).squaredNorm();
  std::sort(squares.begin(), squares.end());
  return std::pow(determinant<2>(corners), 2) / (squares[1] * squares[2]);
}

/// The lowest and highest value measured at each site, with a row for each site and a column for each
/// measured component. The two differ only where several input points coincide.
struct MeasuredRanges {
  ValueTable low;
  ValueTable high;

  /// The largest difference, over all measured columns, between `valueOf(column)` and a measurement at the
  /// site.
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

/// All nodes, with the sites first. Cells and edges refer to the numbers of nodes until the TIN is finished.
template <int Dim>
struct TinNodes {
  /// Creates the sites. The value of a site is the mean over the input points at its position.
  TinNodes(const TinInput<Dim>& input, const Frame<Dim>& modelFrame);

  [[nodiscard]] Index count() const { return countOf(points); }
  [[nodiscard]] Index siteCount() const { return countOf(firstPoints); }

  /// These two append nodes whose values are NaN, and return the number of the first new node. addGiven keeps
  /// the user's coordinates exactly, while addConstructed derives them from model coordinates.
  Index addGiven(const Points<Dim>& userPoints);
  Index addConstructed(const Points<Dim>& modelPoints);

  [[nodiscard]] double mean(const Stencil<Dim>& stencil, int column) const {
    return stencil.mean([&](Index node) { return values(node, column); });
  }

  /// Replaces the measured values at each site by a weighted mean with its neighbours, in which the site
  /// counts twice: equations (2.1) and (2.2) of Zhou's thesis. The neighbours are the nodes that share a cell
  /// with the site, and sites flagged in `isFixed` keep their values. The results also replace the ranges in
  /// `measured`, so that errors refer to the filtered values from then on.
  void filterNoise(const std::vector<Cell<Dim>>& cells, const Flags& isFixed);

  Frame<Dim> frame;
  Points<Dim> points;              ///< of each node, in model coordinates
  Points<Dim> positions;           ///< of each node, in the user's coordinates
  ValueTable values;               ///< a row for each node; NaN where not yet known
  std::vector<Index> firstPoints;  ///< the first input point at each site
  std::vector<Index> pointCounts;  ///< the number of input points at each site
  MeasuredRanges measured;
};

/// The accuracy that the choice of vertices has to achieve at the sites.
struct TinGoal {
  /// A `givenTolerance` of 0 means 1% of the range of the values at `sites`, in the column of the widest
  /// range.
  template <int Dim>
  TinGoal(const TinNodes<Dim>& nodes, const std::vector<Index>& sites, double givenTolerance);

  double tolerance = 0;
  double rounding = 0;  ///< errors up to this size are due to rounding, and never call for a vertex
  /// The values that the surface must come close to. Where the measurements at a site disagree so much that
  /// even a vertex there would miss the tolerance, their range is replaced by the site's own value.
  MeasuredRanges ranges;
};

/// The sites that the cells use, in the order of first use. Consecutive sites then tend to be close together,
/// which speeds up point location.
template <int Dim>
std::vector<Index> sitesOf(const TinNodes<Dim>& nodes, const std::vector<Cell<Dim>>& cells);

/// A TIN under construction, whose cells and edges still refer to the numbers of nodes.
template <int Dim>
struct TinDraft {
  std::vector<Cell<Dim>> cells;
  std::vector<TinEdge> edges;         ///< the constrained edges, sorted
  std::vector<Facet<3>> faces;        ///< those on constraint surfaces, in 3D
  std::map<Index, double> conflicts;  ///< as in Tin, but by node
  std::vector<Index> sites;           ///< all sites within the boundary, whether they are vertices or not
  std::optional<TinGoal> goal;        ///< absent if every site is to be a vertex
};

/// Makes the result from a draft. The nodes in use become the vertices, and the errors are measured on the
/// final mesh, independently of the steps that built it. `betweenSites` interpolates the other arrays at the
/// added vertices; without it, siteInterpolator does.
template <int Dim>
Tin<Dim> finishTin(const TinNodes<Dim>& nodes, TinDraft<Dim> draft, const Progress& progress,
                   std::optional<Interpolator<Dim>> betweenSites = std::nullopt);

/// Linear interpolation on the Delaunay triangulation of the sites alone, without any constraints.
template <int Dim>
Interpolator<Dim> siteInterpolator(const TinNodes<Dim>& nodes, const Progress& progress);

}  // namespace simplex_splines
