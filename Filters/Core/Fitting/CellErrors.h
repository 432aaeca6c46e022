#pragma once

#include "Fitting/FitProblem.h"
#include "Splines/Spline.h"

namespace simplex_splines {

/// The residuals in one cell, over all components and ranks (Zhou 4.3).
struct CellError {
  Index pointCount = 0;  ///< of values, like `squares` and `maximum`
  double squares = 0;    ///< summed over the points, averaged over the components
  double maximum = 0;
  Index rowCount = 0;  ///< of values and slopes, like the rest
  double weight = 0;
  double weightedSquares = 0;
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

template <int Dim>
std::vector<CellError> cellErrorsOf(const FitProblem<Dim>& problem, const Spline<Dim>& spline,
                                    const std::vector<Index>& cellOf, Index cellCount,
                                    const Progress& progress);

}  // namespace simplex_splines
