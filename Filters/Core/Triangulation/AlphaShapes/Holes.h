#pragma once

// The holes of a domain are the gaps that it encloses on all sides; in 3D they are cavities.

#include "Geometry/Simplex.h"

namespace simplex_splines {

struct Holes {
  Index count = 0;
  double share = 0;  ///< of the area or volume that the domain would have with them filled
};

}  // namespace simplex_splines
