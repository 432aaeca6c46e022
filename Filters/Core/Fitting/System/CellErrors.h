#pragma once

// The residuals of a fit, gathered by cell (Zhou 4.2.3, equation 4.3). They decide which cells are refined,
// and are reported to the user.

#include "Fitting/System/FitProblem.h"
#include "Splines/Spline.h"

namespace simplex_splines {

/// The residuals in one cell, over all components and ranks.
struct CellError {
  // These count values only, without their weights.
  Index pointCount = 0;
  double squares = 0;  ///< summed over the points, averaged over the components
  double maximum = 0;
  // These count values and slopes.
  Index rowCount = 0;
  double weight = 0;
  double weightedSquares = 0;
  // The extremes of `Folds::siteOf` tell whether the rows lie at more than one site.
  std::uint32_t lowestSite = std::numeric_limits<std::uint32_t>::max();
  std::uint32_t highestSite = 0;

  [[nodiscard]] bool hasSeveralSites() const { return lowestSite < highestSite; }
  [[nodiscard]] double rootMeanSquare() const {
    return pointCount > 0 ? std::sqrt(squares / pointCount) : notANumber;
  }
  [[nodiscard]] double in(ErrorNorm norm) const {
    return norm == ErrorNorm::Maximum || pointCount == 0 ? maximum : rootMeanSquare();
  }

  CellError operator+(const CellError& other) const {
    return {pointCount + other.pointCount,
            squares + other.squares,
            std::max(maximum, other.maximum),
            rowCount + other.rowCount,
            weight + other.weight,
            weightedSquares + other.weightedSquares,
            std::min(lowestSite, other.lowestSite),
            std::max(highestSite, other.highestSite)};
  }
};

/// The largest error of any cell.
inline double worstOf(const std::vector<CellError>& errors, ErrorNorm norm) {
  double worst = 0;
  for (const CellError& error : errors) worst = std::max(worst, error.in(norm));
  return worst;
}

/// `cellOf` gives the cell of each of the problem's rows.
template <int Dim>
std::vector<CellError> cellErrorsOf(const FitProblem<Dim>& problem, const Spline<Dim>& spline,
                                    const std::vector<Index>& cellOf, Index cellCount,
                                    const Progress& progress);

}  // namespace simplex_splines
