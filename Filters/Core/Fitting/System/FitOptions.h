#pragma once

// What the user can choose about a fit. The fields follow the properties of SimplexSplineFit, and one that is
// left empty is chosen automatically.

#include <array>
#include <optional>
#include "Fitting/System/Smoothing.h"
#include "Geometry/Simplex.h"
#include "Support/Parallel.h"

namespace simplex_splines {

enum class BasisKind { Dms, Simplicial };
enum class DomainShape { AlphaShape, ConvexHull, BoundingBox };
enum class Refinement { Automatic, Tolerance, Fixed };
enum class ErrorNorm { RootMeanSquare, Maximum };

/// Unless MaximumCoefficients is given, refinement stops at this many coefficients, which hold a fit to about
/// a gigabyte of memory. Detail takes over from there.
constexpr Index usualMeshCeiling = 250'000;

struct FitOptions {
  /// The most coefficients that refinement may give the base.
  [[nodiscard]] Index meshCeiling() const { return maximumCoefficients.value_or(usualMeshCeiling); }
  [[nodiscard]] bool hasLimits() const { return std::isfinite(limits[0]) || std::isfinite(limits[1]); }
  [[nodiscard]] bool mayKeepSign() const { return keepsSign && !smoothing && !hasLimits(); }

  int degree = 2;
  BasisKind basis = BasisKind::Dms;
  DomainShape domainShape = DomainShape::AlphaShape;
  bool fillsHoles = false;  ///< of an alpha shape
  Refinement refinement = Refinement::Automatic;
  std::optional<double> tolerance;  ///< by default 1% of the range of the values
  ErrorNorm errorNorm = ErrorNorm::RootMeanSquare;
  /// In scaled data units. By default the mesh is the given cells, or has a size that suits the spacing.
  std::optional<double> cellSize;
  bool startsFromGivenCells = false;         ///< unless the refinement is Fixed
  std::optional<Index> maximumCoefficients;  ///< of base and detail together
  bool wantsDetail = true;
  std::optional<Smoothing> smoothing;  ///< with its range in scaled data units
  std::optional<std::array<double, 3>> axisScale;
  bool isRobust = false;                              ///< whether outliers are found and left out
  std::array<double, 2> limits{-infinity, infinity};  ///< the lowest and the highest value
  bool keepsSign = true;                              ///< see Fitting/KeptSign.h
  bool keepsRows = false;                             ///< for a caller that fits again on the same mesh
  bool keepsEvidence = false;  ///< for a caller that assesses the errors; see Fitting/Evidence.h
};

/// Refuses values out of range.
void checkOptions(const FitOptions& options, int dimension);

}  // namespace simplex_splines
