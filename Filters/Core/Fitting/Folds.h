#pragma once

#include "Geometry/Domain.h"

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

template <int Dim>
Folds makeFolds(const Points<Dim>& points, const Domain<Dim>& domain);

}  // namespace simplex_splines
