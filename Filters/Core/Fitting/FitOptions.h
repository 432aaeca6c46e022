#pragma once

#include <array>
#include <optional>

#include "Fitting/Smoothing.h"
#include "Support/Parallel.h"

namespace simplex_splines {

enum class DomainShape { AlphaShape, ConvexHull, BoundingBox };
enum class Refinement { Automatic, Tolerance, Fixed };
enum class ErrorNorm { RootMeanSquare, Maximum };

struct FitOptions {
  int degree = 2;
  DomainShape domainShape = DomainShape::AlphaShape;
  bool hasGivenDomain = false;
  Refinement refinement = Refinement::Automatic;
  std::optional<double> tolerance;  ///< else 1% of the range of the values
  ErrorNorm errorNorm = ErrorNorm::RootMeanSquare;
  std::optional<double> cellSize;  ///< in scaled data units; else the given cells, or a size from the spacing
  Index maximumCoefficients = 250'000;
  std::optional<Smoothing> smoothing;              ///< else by cross validation
  std::optional<std::array<double, 3>> axisScale;  ///< else automatic
};

}  // namespace simplex_splines
