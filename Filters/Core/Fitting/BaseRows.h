#pragma once

// Decides whether a fit may have detail, and how base and detail share the rows. The base of a large set only
// has to give the broad shape, so it is fitted to a thinned copy of the rows. The detail then uses them all.

#include "Fitting/FitSetup.h"
#include "Fitting/System/MeshFit.h"

namespace simplex_splines {

/// Detail is chosen from the values alone, and its bounds are proven only on a DMS base. So a fit has none
/// with slopes, a given smoothing, a fixed mesh or another basis, nor under a ceiling that a mesh can fill.
template <int Dim>
bool mayHaveDetail(const FitProblem<Dim>& problem);

/// Whether the base would see only some of the rows, if the fit may have detail.
template <int Dim>
bool isLargeSet(const FitProblem<Dim>& problem);

/// If the set is large, moves its rows to `setup.allRows`. The problem is then a small one, whole on each
/// rank: sparse regions keep all their rows, and dense ones a random sample.
template <int Dim>
void thinRowsForBase(FitSetup<Dim>& setup);

/// Whether a coarse base passes 0, so that keeping the sign would leave the detail too little leeway.
template <int Dim>
bool isTooCoarseForSign(MeshFit<Dim>& base);
/// Gives the problem the rows of a fine base instead, with their trend.
template <int Dim>
void makeBaseFine(FitSetup<Dim>& setup);

/// This rank's rows with their trend, whether or not they were thinned.
template <int Dim>
Observations<Dim> takeAllRows(FitSetup<Dim>& setup);

}  // namespace simplex_splines
