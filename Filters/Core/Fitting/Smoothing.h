#pragma once

#include "Tuning/Stiffness.h"

namespace simplex_splines {

/// The penalty is amount * ((1 - tension) * bending + tension * (stretching + squared value / range^2)), with
/// lengths measured in mean point spacings.
struct Smoothing {
  double amount = 0;
  double tension = 0;
  double range = 0;  ///< the distance over which the field returns to its trend; 0 for never
  Anisotropy anisotropy = {};

  /// For an amount of 1.
  [[nodiscard]] Stiffness unitStiffness(int dimension, double spacing) const {
    const double stretching = tension * std::pow(spacing, 2 - dimension);
    return {(1 - tension) * std::pow(spacing, 4 - dimension), stretching,
            range > 0 ? stretching / std::pow(std::max(range, 1e-9), 2) : 0};
  }

  static Smoothing of(const Stiffness& stiffness, Anisotropy anisotropy, int dimension, double spacing) {
    const double stretching = stiffness.stretching / std::pow(spacing, 2 - dimension);
    const double amount = stiffness.bending / std::pow(spacing, 4 - dimension) + stretching;
    return {amount, stretching / amount,
            stiffness.anchoring > 0 ? std::sqrt(stiffness.stretching / stiffness.anchoring) : 0, anisotropy};
  }
};

/// Root mean square errors at held-out points.
struct Validation {
  double atSites = 0;
  double inBlocks = 0;
  double withSlopes = 0;  ///< of all rows
  double shareOfSlopes = 0;

  /// Relative gains of either kind count alike.
  [[nodiscard]] double score() const {
    return std::pow(std::sqrt(atSites) * std::sqrt(inBlocks), 1 - shareOfSlopes) *
           std::pow(withSlopes, shareOfSlopes);
  }
};

}  // namespace simplex_splines
