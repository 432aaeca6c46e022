#pragma once

// Assigns the rows of a fit to the folds of cross validation. Each fold holds out single sites, which tell
// how well the fit does next to data, and blocks as wide as the gaps in the survey, which tell how well it
// bridges them. Single sites alone would flatter tracks and casts. For given gaps, a row's folds depend only
// on its position, and not on its rank or its place in the order.

#include "Fitting/System/Gaps.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// Pseudo-random numbers that the points of one site share, and those of one block.
template <int Dim>
struct FoldKeys {
  FoldKeys(const Domain<Dim>& domain, const Gaps& gaps);

  [[nodiscard]] std::uint64_t siteOf(const Point<Dim>& u) const;
  [[nodiscard]] std::uint64_t blockOf(const Point<Dim>& u) const;

  Point<Dim> origin;
  double siteSize;
  double blockSize;
};

struct Folds {
  [[nodiscard]] bool holdsOut(Index fold, Index row) const {
    return siteFold[row] == fold || blockFold[row] == fold;
  }

  Index count = 0;  ///< of the folds in use; a row whose folds have higher numbers is never held out
  double blockSize = 0;
  std::vector<std::uint8_t> siteFold;
  std::vector<std::uint8_t> blockFold;
  std::vector<std::uint32_t> siteOf;  ///< a key that rows share if their positions all but coincide
};

template <int Dim>
Folds makeFolds(const Points<Dim>& points, const Domain<Dim>& domain, const Gaps& gaps, Ranks& ranks);

}  // namespace simplex_splines
