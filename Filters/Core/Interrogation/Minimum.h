#pragma once

#include "Interrogation/BoundedSpline.h"

namespace simplex_splines {

/// A convex part of one cell.
template <int Dim>
struct Patch {
  Index cell = noIndex;
  Polytope<Dim> part;
};

template <int Dim>
struct Minimum {
  double value = infinity;
  Point<Dim> position = Point<Dim>::Constant(notANumber);
  double lowerBound = infinity;  ///< proven: the spline is nowhere below it
};

struct MinimumSearch {
  double precision = 0;      ///< the wanted gap between value and bound
  double enough = infinity;  ///< parts that provably stay above this are of no interest
  size_t breadth = 1000;     ///< how many parts are followed at once, once they are small
};

/// Branch and bound. Along a level valley more parts than `breadth` tie, and the bound then stays lower.
template <int Dim>
Minimum<Dim> findMinimum(const BoundedSpline<Dim>& spline, std::vector<Patch<Dim>> patches,
                         const MinimumSearch& search, const Progress& progress = {});

}  // namespace simplex_splines
