#pragma once

// Finds the region that scattered points fill, with its bays, holes and separate parts, as an alpha shape:
// the Delaunay cells that are no larger than a given radius. Alpha shapes are due to Edelsbrunner and others,
// and Zhou's thesis (1995), section 2.2, uses them as the domain of the data.
// docs/reference/alpha-shape-domain.md describes how the radius is chosen automatically.

#include <optional>

#include "Geometry/Domain.h"
#include "Triangulation/AlphaShapes/Holes.h"

namespace simplex_splines {

/// The measure of a cell's size that is compared with the radius.
enum class AlphaCriterion {
  Circumradius,  ///< the radius of the circumscribed sphere, as in Edelsbrunner's definition
  EdgeLength,    ///< half the longest edge, as in Zhou's section 2.2.1
};

struct AlphaShapeOptions {
  std::optional<double> radius;  ///< if absent, a shape that contains every point is chosen
  AlphaCriterion criterion = AlphaCriterion::Circumradius;
  /// Dents in the boundary are filled up to this depth. It is in the units of the points, as is the radius.
  double simplifyTolerance = 0;
  bool fillsHoles = false;
};

template <int Dim>
struct AlphaShape {
  SubMesh<Dim> cells;  ///< a manifold mesh, whose sourceVertex gives the indices of the input points
  double radius = 0;   ///< as given, or as chosen automatically
  double radiusForAllPoints = 0;  ///< the smallest radius that leaves no point out
  Index positionsLeftOut = 0;     ///< the number of distinct input positions that no cell touches
  Holes holes;
};

/// The result has no cells if the points are collinear or, in 3D, coplanar.
template <int Dim>
AlphaShape<Dim> alphaShape(const Points<Dim>& points, const AlphaShapeOptions& options,
                           const Progress& progress = {});

/// A function that returns the points of the whole data set that lie outside a mesh.
template <int Dim>
using PointsOutside = std::function<Points<Dim>(const Mesh<Dim>&)>;

/// A very large data set is not triangulated as a whole. Instead the automatic shape of a sample, `ofSample`,
/// is widened until it contains every point. The options give the radius of that shape. `points` are the
/// sample together with the points that lie outside its shape.
template <int Dim>
AlphaShape<Dim> widenedShape(const Domain<Dim>& ofSample, const AlphaShapeOptions& options,
                             Points<Dim> points, const PointsOutside<Dim>& pointsOutside,
                             const Progress& progress);

}  // namespace simplex_splines
