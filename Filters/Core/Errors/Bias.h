#pragma once

// A smooth surface cuts across the floor of a valley in every gap, so over a lake its errors lean to one
// side. That hardly shows in the error at one place, but it does not average out in a volume. Rows that are
// held out in gaps tell of it: the mean of their errors is then not 0.

#include "Errors/HeldOutRows.h"

namespace simplex_splines {

enum class BiasPrior {
  Unlikely,  ///< a mean that chance could explain counts as none
  Expected,  ///< as within an outline of known value, which encloses a basin or a hill
};

/// The share of the errors' mean square that is their squared mean, less what chance explains; 0 for too few
/// rows. The rows are numbered along a curve through the survey, and the noise variance is that of kriging.
double biasShareOf(const HeldOutRows& inGaps, int component, double noiseVariance, BiasPrior prior);

}  // namespace simplex_splines
