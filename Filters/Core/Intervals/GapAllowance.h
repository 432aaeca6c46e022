#pragma once

// How much wider the band must be where there are no data. A band that encloses the measurements says little
// about the places between tracks or under clouds, so the fit is also repeated without blocks as wide as
// those gaps. The allowance is what the band misses there, as a function of the distance to the data.

#include <vector>

#include "Geometry/Simplex.h"

namespace simplex_splines {

/// A measurement that was held out with a whole block.
struct GapMiss {
  double distance = 0;  ///< to the data that were left
  double excess = 0;    ///< of its residual over the band; negative within the band
  double weight = 0;
  int fold = 0;
};

/// A rising, piecewise linear function of the distance, which is zero at the data.
class GapAllowance {
 public:
  /// Makes up for about this share of the misses at each distance.
  GapAllowance(std::vector<GapMiss> misses, double coverage);

  [[nodiscard]] double at(double distance) const;

 private:
  std::vector<double> distances_{0};
  std::vector<double> allowances_{0};
};

/// The weighted share of the misses that the allowance makes up for, if it is found without their own fold.
double coverageWithAllowance(const std::vector<GapMiss>& misses, double coverage);

}  // namespace simplex_splines
