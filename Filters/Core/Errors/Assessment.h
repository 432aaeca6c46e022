#pragma once

// Assesses the errors of a finished fit: its error map, and each point's error when it is held out. Start
// reading here; docs/method.md describes the method under "Error maps".

#include "Fitting/FitInput.h"
#include "Fitting/FitResult.h"

namespace simplex_splines {

enum class Assessed { PointsOnly, PointsAndMap };

/// Sets the fit's `heldOut`, gives its model the error map if that is wanted, and uses up its evidence. With
/// groups, the error at sites becomes that of whole groups. Does nothing if the fit has no evidence.
///
/// `rows` are the points, values, weights and groups of this rank's input once more. The fit has not kept
/// them, since a large one needs that memory.
template <int Dim>
void assessErrors(FitResult<Dim>& fit, FitInput<Dim> rows, Assessed wanted, Ranks& ranks = Ranks::alone(),
                  const Progress& progress = {});

}  // namespace simplex_splines
