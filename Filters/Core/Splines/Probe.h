#pragma once

// The terms of the facet form (see Dms/FacetForm.h) jump at knot planes, and only their sum is smooth. For a
// point within rounding of such a plane, separate sign tests could contradict each other. So a probe beside
// the point, clear of all planes, chooses the terms, and they are evaluated at the point itself. As the
// pieces meet smoothly, it does not matter to which side the probe goes.

#include "Geometry/Simplex.h"
#include "Support/Scramble.h"

namespace simplex_splines {

/// How near to a plane is too near, as a share of the cell's size.
constexpr double planeMargin = 1e-13;
/// The probe's distance grows fourfold with each attempt, so this many reach from the margin to the middle of
/// the cell.
constexpr int probeAttempts = 30;

/// The probe for attempt 1, 2, ...: ever farther from u, towards changing points inside the cell.
template <int Dim>
Point<Dim> probeNear(const Point<Dim>& u, const Corners<Dim>& cell, int attempt) {
  Point<Dim> towards = Point<Dim>::Zero();
  double total = 0;
  for (int k = 0; k <= Dim; ++k) {
    const double weight = 0.5 + scrambledFraction(attempt * (Dim + 1) + k);
    towards += weight * (cell[k] - u);
    total += weight;
  }
  return u + std::min(1.0, std::ldexp(16 * planeMargin, 2 * attempt)) / total * towards;
}

}  // namespace simplex_splines
