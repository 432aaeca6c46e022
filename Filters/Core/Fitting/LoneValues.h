#pragma once

// Finds the few values that stand far out from their neighbours while no others do, as a slipped decimal
// point makes them. The fit keeps them, since they may be true, so the user must be told. This is a quick
// look that every fit can afford; OutlierRemoval.h has the thorough test.

#include "Fitting/System/Observations.h"
#include "Geometry/Frame.h"

namespace simplex_splines {

struct LoneValue {
  Point<3> position;  ///< in the user's coordinates
  double value = 0;
  Box<1> ofNeighbours;
  bool isSurrounded = true;  ///< false if the neighbours all lie to one side, as at the end of a track

  [[nodiscard]] double excess() const { return ofNeighbours.exteriorDistance(Point<1>(value)); }
};

/// The farthest out comes first. The rows must be sorted by position. Only a single component without slopes
/// is examined.
template <int Dim>
std::vector<LoneValue> findLoneValues(const Observations<Dim>& rows, const Frame<Dim>& frame, Ranks& ranks);

}  // namespace simplex_splines
