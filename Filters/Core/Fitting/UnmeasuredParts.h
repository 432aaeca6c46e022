#pragma once

// A domain may have separate parts, such as the lakes of one outline file. Nothing is known about a part
// without measurements, and a fit would fill it with the trend of the others.

#include "Fitting/FitInput.h"

namespace simplex_splines {

struct DroppedParts {
  Index count = 0;
  double share = 0;  ///< of the domain's area or volume
  Point<3> placeInLargest = Point<3>::Zero();
};

/// Takes the parts without a point out of the input's domain, unless no part has any.
template <int Dim>
DroppedParts dropUnmeasuredParts(FitInput<Dim>& input, Ranks& ranks);

}  // namespace simplex_splines
