#pragma once

#include "Geometry/Domain.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// Each fold holds out lone sites, which tell how well the fit does next to data, and blocks as wide as the
/// gaps in the survey, which tell how well it bridges. Lone sites alone would flatter tracks and casts.
struct Folds {
  [[nodiscard]] bool holdsOut(Index fold, Index point) const {
    return siteFold[point] == fold || blockFold[point] == fold;
  }

  Index count = 0;  ///< points of later folds are never held out
  std::vector<std::uint8_t> siteFold;
  std::vector<std::uint8_t> blockFold;
  std::vector<std::uint32_t> siteOf;  ///< the same for points that all but coincide
};

/// The median distance from a place in the domain to the nearest point.
struct Gaps {
  double inSpace = 0;
  std::vector<double> inPlan;  ///< not the median, but that of each of many places
  double siteSize = 0;         ///< points that are closer repeat one measurement
};

/// From a sample with this share of the points.
template <int Dim>
Gaps measureGaps(const Points<Dim>& points, const Domain<Dim>& domain, double share);

template <int Dim>
Folds makeFolds(const Points<Dim>& points, const Domain<Dim>& domain, const Gaps& gaps, Ranks& ranks);

}  // namespace simplex_splines
