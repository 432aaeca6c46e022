#pragma once

#include <array>
#include <optional>
#include "Fitting/Smoothing.h"
#include "Support/Parallel.h"

namespace simplex_splines {

enum class BasisKind { Dms, Simplicial };
enum class DomainShape { AlphaShape, ConvexHull, BoundingBox };
enum class Refinement { Automatic, Tolerance, Fixed };
enum class ErrorNorm { RootMeanSquare, Maximum };

struct FitOptions {
  int degree = 2;
  BasisKind basis = BasisKind::Dms;
  DomainShape domainShape = DomainShape::AlphaShape;
  Refinement refinement = Refinement::Automatic;
  std::optional<double> tolerance;  ///< else 1% of the range of the values
  ErrorNorm errorNorm = ErrorNorm::RootMeanSquare;
  std::optional<double> cellSize;  ///< in scaled data units; else the given cells, or a size from the spacing
  Index maximumCoefficients = 250'000;
  std::optional<Smoothing> smoothing;  ///< its range in scaled data units; else by cross validation
  std::optional<std::array<double, 3>> axisScale;  ///< else automatic
  bool isRobust = false;
  std::array<double, 2> limits{-infinity, infinity};  ///< on the value
  bool keepsRows = false;                             ///< for a caller that fits again on the same mesh
};

/// Refuses values out of range.
void checkOptions(const FitOptions& options, int dimension);

}  // namespace simplex_splines
