#pragma once

// What the user can choose about a fit. The fields follow the properties of SimplexSplineFit, and one that is
// left empty is chosen automatically.

#include <array>
#include <optional>
#include "Fitting/System/Smoothing.h"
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
  std::optional<double> tolerance;  ///< by default 1% of the range of the values
  ErrorNorm errorNorm = ErrorNorm::RootMeanSquare;
  /// In scaled data units. By default the mesh is the given cells, or has a size that suits the spacing.
  std::optional<double> cellSize;
  /// The default holds a fit to about a gigabyte of memory.
  Index maximumCoefficients = 250'000;
  std::optional<Smoothing> smoothing;  ///< with its range in scaled data units
  std::optional<std::array<double, 3>> axisScale;
  bool isRobust = false;                              ///< whether outliers are found and left out
  std::array<double, 2> limits{-infinity, infinity};  ///< the lowest and the highest value
  bool keepsRows = false;                             ///< for a caller that fits again on the same mesh
};

/// Refuses values out of range.
void checkOptions(const FitOptions& options, int dimension);

}  // namespace simplex_splines
