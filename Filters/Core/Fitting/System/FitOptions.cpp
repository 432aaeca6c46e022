#include "Fitting/System/FitOptions.h"
#include "Splines/SplineSpace.h"
#include "Support/Checks.h"
#include "Support/Error.h"

namespace simplex_splines {

void checkOptions(const FitOptions& options, int dimension) {
  const auto requirePositive = [](const char* name, std::optional<double> number) {
    if (number && !(*number > 0 && std::isfinite(*number)))
      refuse(name, " is ", *number, "; it must be positive.");
  };
  const auto requireWithin = [](const char* name, double number, double lowest, double highest) {
    if (!(number >= lowest && number <= highest))
      refuse(name, " is ", number, "; it must be from ", lowest, " to ", highest, ".");
  };
  requireWithin("Degree", options.degree, 1, highestDegree);
  if (options.basis == BasisKind::Simplicial && (dimension != 2 || options.degree != 2)) {
    refuse("The Simplicial basis is 2D and of degree 2, but this fit is ", dimension, "D and of degree ",
           options.degree, ". Set Basis to DMS.");
  }
  requirePositive("Tolerance", options.tolerance);
  requirePositive("CellSize", options.cellSize);
  if (options.meshCeiling() < 0)
    refuse("MaximumCoefficients is ", options.meshCeiling(), "; it must be positive, or 0 for no ceiling.");
  const auto [lower, upper] = options.limits;
  if (!(lower <= upper && lower < largestNumber && upper > -largestNumber))
    refuse("LowerLimit is ", lower, " and UpperLimit ", upper, "; no value lies between them.");
  if (!options.smoothing) return;
  // Beyond these, the data or the weaker direction would be lost in the rounding of the sums.
  constexpr double largestSmoothingWeight = 1e12;
  constexpr double largestAnisotropy = 100;
  requireWithin("Smoothing", options.smoothing->weight, 0, largestSmoothingWeight);
  requireWithin("Tension", options.smoothing->tension, 0, 1);
  requireWithin("Range", options.smoothing->range, 0, largestNumber);
  requireWithin("Anisotropy", options.smoothing->anisotropy.ratio, 1, largestAnisotropy);
  requireWithin("AnisotropyAngle", options.smoothing->anisotropy.angle, -360, 360);
  requireWithin("Flattening", options.smoothing->anisotropy.flattening, 1, largestAnisotropy);
  requireWithin("AnisotropyDip", options.smoothing->anisotropy.dip, 0, 90);
  requireWithin("AnisotropyDipDirection", options.smoothing->anisotropy.dipDirection, -360, 360);
}

}  // namespace simplex_splines
