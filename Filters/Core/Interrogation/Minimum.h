#pragma once

// Finds the global minimum of a scalar DMS spline over convex parts of its cells, by branch and bound. The
// result comes with a proven lower bound.

#include "Interrogation/BoundedSpline.h"

namespace simplex_splines {

/// A convex part of one cell.
template <int Dim>
struct Patch {
  Index cell = noIndex;
  Polytope<Dim> part;
};

/// The lowest value that a search has found, and its position in model coordinates.
template <int Dim>
struct Minimum {
  double value = infinity;
  Point<Dim> position = Point<Dim>::Constant(notANumber);
  double lowerBound = infinity;  ///< the spline is proven to be nowhere below this in the searched parts
};

struct MinimumSearch {
  /// The wanted gap between the value found and the lower bound.
  double precision = 0;
  /// Parts on which the spline provably stays at or above this value are not searched further.
  double enough = infinity;
  /// The most parts that are halved in one round, once the parts are small.
  size_t breadth = 1000;
};

/// Repeatedly halves the patches with the lowest bounds, and discards those that cannot hold the minimum.
/// Along a level valley more than `breadth` parts can tie. The rest are then dropped, and `lowerBound` stays
/// valid but may miss the wanted precision.
template <int Dim>
Minimum<Dim> findMinimum(const BoundedSpline<Dim>& spline, std::vector<Patch<Dim>> patches,
                         const MinimumSearch& search, const Progress& progress = {});

}  // namespace simplex_splines
