#pragma once

// Points on a few horizons say little about the shape of the beds between them, so the style of folding must
// be assumed. In parallel folds the beds keep their thickness, however steep they are. In others, such as
// similar folds, one shape repeats itself from bed to bed, which the usual anisotropy describes better.

#include "Fitting/FitSetup.h"
#include "Fitting/RowSample.h"

namespace simplex_splines {

/// Whether the rows lie on horizons, and a trial fit with parallel folds predicts held-out ones better than
/// one without. The trend must have been removed.
template <int Dim>
bool favoursParallelFolds(const FitSetup<Dim>& setup, const RowSample<Dim>& sample, const Progress& progress);

}  // namespace simplex_splines
