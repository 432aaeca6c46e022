#pragma once

// The statistical model of a survey: a Gaussian random field, measured with independent noise.

#include "Statistics/Anisotropy.h"

namespace simplex_splines {

/// The lengths are those of `Variogram`, in model coordinates. The field's scale is left open, because
/// kriging weights depend only on the ratio of the noise to the variogram.
struct RandomField {
  double innerLength = 1;    ///< below it the field is smooth like a thin plate, above it like a membrane
  double outerLength = 2;    ///< the correlation range
  double noiseVariance = 1;  ///< the nugget of a point of weight 1, in the units of the variogram
  Anisotropy anisotropy;
};

}  // namespace simplex_splines
