#pragma once

// Makes the integrals of a model true on the ground, or says why they are not.

#include "Conversion/FilterRun.h"
#include "Interrogation/Summary.h"

namespace simplex_splines {

/// For a model in an equal-area plane, areas become square metres, and positions degrees.
void putOnGround(std::vector<Summary>& summaries, FilterRun& run);

}  // namespace simplex_splines
