#pragma once

// Measures how far the places of a domain are from the data. These are the distances that a fit has to
// bridge, so cross validation leaves out gaps of the same size.

#include "Geometry/RandomPlaces.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// A grid of sites or blocks is shifted by no simple fraction (1/pi) of a cube, which keeps the points of a
/// lattice off its planes.
constexpr double gridShift = 0.3183;

/// From each place to the points of all ranks, along the first `Axes` axes only. They come in rising order.
template <int Axes, int Dim>
std::vector<double> distancesToNearest(const Points<Dim>& places, const Points<Dim>& points, Ranks& ranks);

/// Distances from random places in the domain to the nearest point, in model coordinates.
struct Gaps {
  double medianInSpace = 0;
  std::vector<double> inPlan;  ///< of each place, in rising order, and ignoring z
  double siteSize = 0;         ///< points closer than this are one site: they repeat one measurement
};

/// The points may be a random sample that holds this share of all.
template <int Dim>
Gaps measureGaps(const Points<Dim>& points, const Domain<Dim>& domain, double share);

/// The same for all points, of which each rank has some. `inPlan` stays empty.
template <int Dim>
Gaps measureGapsOnRanks(const Points<Dim>& points, const Domain<Dim>& domain, Ranks& ranks);

}  // namespace simplex_splines
