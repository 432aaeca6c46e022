#pragma once

// Builds a triangulated irregular network (TIN): a piecewise linear surface on the constrained Delaunay
// triangulation of points, breaklines and a boundary, or its counterpart of tetrahedra in 3D. Given a
// tolerance, it keeps only the points needed to meet it, which is the data segmentation of Zhou's thesis
// (1995), section 2.3. docs/reference/constrained-tin.md gives the rules.

#include <map>
#include <optional>

#include "Geometry/Interpolator.h"

namespace simplex_splines {

/// Values at points, with a row for each point and a column for each component.
using ValueTable = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// Segments, or in 3D triangles, that must appear in the TIN.
template <int Dim>
struct TinConstraints {
  Points<Dim> points;
  /// The same columns as in TinInput::values. NaN means that the value is interpolated from the surface.
  ValueTable values;
  std::vector<Facet<Dim>> facets;
};

/// All positions are in the user's coordinates.
template <int Dim>
struct TinInput {
  Points<Dim> points;
  ValueTable values;
  /// The noise filter and the tolerance apply to this many leading columns. The others are only carried
  /// along.
  int measuredColumns = 1;
  TinConstraints<Dim> breaklines;  ///< in 3D, the constraint surfaces
  TinConstraints<Dim> boundary;    ///< must be closed; if it is empty, the TIN fills the convex hull
};

struct TinOptions {
  /// The largest error allowed at an input point, in the units of the values. 0 means 1% of the range of the
  /// values. Without a tolerance, every point becomes a vertex.
  std::optional<double> tolerance;
  bool noiseFilter = false;  ///< first replaces each value by a weighted mean with its neighbours
  double minimumAngle = 0;   ///< in degrees; only in 2D
  std::optional<std::array<double, 3>> axisScale;  ///< if absent, the factors are chosen automatically
};

/// An edge that lies on a breakline, on the boundary, or on both.
struct TinEdge {
  Facet<2> ends{};  ///< the lower number first
  bool isBreakline = false;
  bool isRim = false;  ///< whether it lies on the boundary

  bool operator<(const TinEdge& other) const { return ends < other.ends; }
};

/// The result, in the user's coordinates. The vertices at input points come first, in the order of those
/// points. The vertices that were added, for example on breaklines, follow.
template <int Dim>
struct Tin {
  Mesh<Dim> mesh;
  ValueTable values;
  /// For each vertex at an input point, the first input point at that position.
  std::vector<Index> sourcePoints;
  /// For each added vertex, the input points and weights from which to interpolate other arrays.
  std::vector<Stencil<Dim>> newVertices;
  /// The edges on breaklines and on a given boundary, sorted. The convex hull is not listed.
  std::vector<TinEdge> constraints;
  /// In 3D, the faces that make up the constraint surfaces, wound as those were given.
  std::vector<Facet<3>> surfaceFaces;
  /// Roughly the share of their area that lies in a second layer on top of another; 0 if that is negligible.
  double overlapShare = 0;
  /// For each vertex that was given contradictory values, the amount by which they differ.
  std::map<Index, double> conflicts;

  Point<Dim> axisScale = Point<Dim>::Ones();  ///< the factors that were used
  Index pointsOutside = 0;                    ///< input points outside the boundary
  Index pointsMerged = 0;                     ///< input points inside it that repeat an earlier position
  double maximumError = 0;                    ///< over the points inside, after any noise filter
  std::optional<double> tolerance;            ///< as used, if one was asked for
  Index positionsMissed = 0;                  ///< distinct positions whose error exceeds the tolerance
  double smallestAngle = 0;                   ///< in degrees, along the scaled axes; only in 2D
};

/// PlaneTin.cpp implements the 2D case, and SolidTin.cpp the 3D case.
Tin<2> buildTin(const TinInput<2>& input, const TinOptions& options, const Progress& progress = {});
Tin<3> buildTin(const TinInput<3>& input, const TinOptions& options, const Progress& progress = {});

}  // namespace simplex_splines
