#pragma once

#include <optional>

#include "Geometry/Domain.h"

namespace simplex_splines {

enum class AlphaCriterion {
  Circumradius,  ///< Edelsbrunner's
  EdgeLength,    ///< Zhou 2.2.1: no edge longer than twice the radius
};

struct AlphaShapeOptions {
  std::optional<double> radius;  ///< without one, a shape that holds every point is chosen
  AlphaCriterion criterion = AlphaCriterion::Circumradius;
  double simplifyTolerance = 0;
};

template <int Dim>
struct AlphaShape {
  SubMesh<Dim> cells;  ///< manifold; its source vertices are the input points
  double radius = 0;
  double radiusForAllPoints = 0;  ///< the smallest that leaves no point out
  Index positionsLeftOut = 0;
};

template <int Dim>
AlphaShape<Dim> alphaShape(const Points<Dim>& points, const AlphaShapeOptions& options,
                           const Progress& progress = {});

template <int Dim>
using PointsOutside = std::function<Points<Dim>(const Mesh<Dim>&)>;

/// Widens the automatic shape of a sample until it holds a whole set. `points` are the sample and what its
/// shape misses.
template <int Dim>
Mesh<Dim> widenedShape(const Domain<Dim>& ofSample, double sampleRadius, const Points<Dim>& points,
                       const PointsOutside<Dim>& pointsOutside, const Progress& progress);

}  // namespace simplex_splines
