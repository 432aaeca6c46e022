#pragma once

#include <map>
#include <optional>

#include "Geometry/Interpolator.h"

namespace simplex_splines {

/// A row for each point.
using ValueTable = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// Segments, or in 3D triangles, that a TIN has to keep.
template <int Dim>
struct TinConstraints {
  Points<Dim> points;
  ValueTable values;  ///< the columns of the input; NaN where the surface is to supply the value
  std::vector<Facet<Dim>> facets;
};

/// In the user's coordinates.
template <int Dim>
struct TinInput {
  Points<Dim> points;
  ValueTable values;
  int measuredColumns = 1;         ///< the first columns are filtered and approximated, the rest only carried
  TinConstraints<Dim> breaklines;  ///< only in 2D
  TinConstraints<Dim> boundary;    ///< closed; without one the TIN fills the convex hull
};

struct TinOptions {
  std::optional<double> tolerance;  ///< without one, every point is a vertex; 0 is 1% of the values' range
  bool noiseFilter = false;
  double minimumAngle = 0;  ///< in degrees; only in 2D
  std::optional<std::array<double, 3>> axisScale;
};

struct TinEdge {
  Facet<2> ends{};  ///< rising
  bool isBreakline = false;
  bool isRim = false;

  bool operator<(const TinEdge& other) const { return ends < other.ends; }
};

/// In the user's coordinates. The vertices at input points come first, in the order of those.
template <int Dim>
struct Tin {
  Mesh<Dim> mesh;
  ValueTable values;
  std::vector<Index> sourcePoints;        ///< of the first vertices: the first input point at each
  std::vector<Stencil<Dim>> newVertices;  ///< of the others: the input points to interpolate
  std::vector<TinEdge> constraints;       ///< sorted; the convex hull is none
  std::map<Index, double> conflicts;      ///< by how much the values given for a vertex differ

  Point<Dim> axisScale = Point<Dim>::Ones();
  Index pointsOutside = 0;
  Index pointsMerged = 0;
  double maximumError = 0;
  std::optional<double> tolerance;
  Index positionsMissed = 0;  ///< that the tolerance does not hold for
  double smallestAngle = 0;   ///< in degrees, along the scaled axes; only in 2D
};

/// The constrained Delaunay triangulation, segmented as in Zhou 2.3. docs/constrained-tin.md has the rules.
Tin<2> buildTin(const TinInput<2>& input, const TinOptions& options, const Progress& progress = {});
Tin<3> buildTin(const TinInput<3>& input, const TinOptions& options, const Progress& progress = {});

}  // namespace simplex_splines
