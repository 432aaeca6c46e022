#pragma once

#include "Interrogation/Minimum.h"
#include "Interrogation/Pieces.h"

namespace simplex_splines {

/// Measures a scalar quadratic spline in 2D by closed forms on its polynomial pieces.
class QuadraticPieces {
 public:
  QuadraticPieces(const SplineSpace<2>& space, const Domain<2>& domain, const Domain<2>* region,
                  const Progress& progress);

  [[nodiscard]] double measure() const;
  /// The integrals of max(F - datum, 0) and of max(datum - F, 0). Their difference is exact.
  [[nodiscard]] std::array<double, 2> aboveAndBelow(const Spline<2>& spline, double datum,
                                                    const Progress& progress) const;
  [[nodiscard]] Minimum<2> minimumOf(const Spline<2>& spline, const Progress& progress) const;

 private:
  std::vector<Piece<2>> pieces_;
};

}  // namespace simplex_splines
