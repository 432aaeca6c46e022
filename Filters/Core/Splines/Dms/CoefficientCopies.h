#pragma once

// Which coefficient a basis function has on each side of a fault that passes through the cells. The functions
// keep their numbers on one side, and their further coefficients are numbered after all those.

#include "Support/Groups.h"

namespace simplex_splines {

struct CoefficientCopies {
  std::vector<Index> originalsOfAdded;  ///< the basis function of each further coefficient
  /// For each copy of a cell (see Faults/CutCells.h), the further coefficients that act on it in place of
  /// their originals. They are in the order of those.
  Groups<> addedIn;
};

}  // namespace simplex_splines
