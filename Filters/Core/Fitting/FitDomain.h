#pragma once

// Finds the domain of a fit from its points: their alpha shape (Zhou 2.2), convex hull or bounding box.
// Triangulating millions of points would take longer than the fit. So the shape is made from a sample, and
// then widened by the few points that it misses.

#include "Fitting/System/FitOptions.h"
#include "Geometry/Mesh.h"
#include "Support/Ranks.h"
#include "Triangulation/AlphaShapes/Holes.h"

namespace simplex_splines {

/// Gathers on all ranks an even sample of the points that has the same bounding box, or all points if they
/// are few.
template <int Dim>
Points<Dim> summaryOf(const Points<Dim>& points, Ranks& ranks);

struct DomainChoice {
  DomainShape shape = DomainShape::AlphaShape;
  bool fillsHoles = false;
};

template <int Dim>
struct FoundDomain {
  Mesh<Dim> mesh;
  std::optional<double> radius;  ///< of an alpha shape
  Holes holes = {};
};

/// A domain that holds the points of all ranks. `summary` is what `summaryOf` gives for them.
template <int Dim>
FoundDomain<Dim> findDomain(const Points<Dim>& points, Points<Dim> summary, DomainChoice choice,
                            double tolerance, Ranks& ranks, const Progress& progress);

}  // namespace simplex_splines
