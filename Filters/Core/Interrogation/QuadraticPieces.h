#pragma once

// Integrals and minima of a scalar quadratic spline in 2D, from closed formulas on each of its polynomial
// pieces. This serves the Simplicial basis, which lacks the derivative bounds that the DMS basis uses for the
// purpose. Everything is in model coordinates.

#include "Interrogation/Minimum.h"
#include "Interrogation/Pieces.h"

namespace simplex_splines {

class QuadraticPieces {
 public:
  /// A null region stands for the whole domain.
  QuadraticPieces(const SplineSpace<2>& space, const Domain<2>& domain, const Domain<2>* region,
                  const Progress& progress);

  /// The area of the domain within the region.
  [[nodiscard]] double measure() const;
  /// The integrals of max(F - datum, 0) and of max(datum - F, 0), where F is the spline. Each is approximate
  /// where F crosses the datum, but their difference is exact.
  [[nodiscard]] std::array<double, 2> aboveAndBelow(const Spline<2>& spline, double datum,
                                                    const Progress& progress) const;
  [[nodiscard]] Minimum<2> minimumOf(const Spline<2>& spline, const Progress& progress) const;

 private:
  std::vector<Piece<2>> pieces_;
};

}  // namespace simplex_splines
