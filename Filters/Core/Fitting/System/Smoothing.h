#pragma once

// The smoothing penalty as users set and read it. With lengths measured in mean point spacings, it is
//
//     weight * ((1 - tension) * bending + tension * (membrane + mass / range^2))
//
// where bending, membrane and mass are the integrals of the squared Hessian, gradient and value.

#include "Statistics/Anisotropy.h"
#include "Statistics/PenaltyWeights.h"

namespace simplex_splines {

struct Smoothing {
  double weight = 0;   ///< the property Smoothing; 1 evens out about one point spacing
  double tension = 0;  ///< from 0 for a thin plate to 1 for a membrane
  /// The distance over which the field returns to its trend; 0 for never. It is in model coordinates in a
  /// FitProblem, and in scaled data units in a fit's options and result.
  double range = 0;
  Anisotropy anisotropy = {};

  /// The weights of the three integrals in model coordinates, for a smoothing weight of 1.
  [[nodiscard]] PenaltyWeights unitPenalty(int dimension, double spacing) const {
    // A shorter range, in model coordinates, would only risk overflow: the field is its trend either way.
    constexpr double shortestRange = 1e-9;
    const double membrane = tension * std::pow(spacing, 2 - dimension);
    return {(1 - tension) * std::pow(spacing, 4 - dimension), membrane,
            range > 0 ? membrane / std::pow(std::max(range, shortestRange), 2) : 0};
  }

  /// The inverse of `unitPenalty`, for any smoothing weight.
  static Smoothing of(const PenaltyWeights& penalty, Anisotropy anisotropy, int dimension, double spacing) {
    const double membrane = penalty.membrane / std::pow(spacing, 2 - dimension);
    const double total = penalty.bending / std::pow(spacing, 4 - dimension) + membrane;
    return {total, membrane / total, penalty.mass > 0 ? std::sqrt(penalty.membrane / penalty.mass) : 0,
            anisotropy};
  }
};

}  // namespace simplex_splines
