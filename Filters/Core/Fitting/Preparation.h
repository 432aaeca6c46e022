#pragma once

// The stages of a fit that complete its problem before any mesh is built: the trend, the smoothing penalty
// and the folds of cross validation. They are called in this order, and pass on one sample of the rows, since
// drawing it gathers rows from all ranks.

#include "Fitting/FitSetup.h"
#include "Fitting/RowSample.h"
#include "Statistics/FieldEstimation.h"

namespace simplex_splines {

/// Notes the range and the total weight of the rows, and then subtracts their linear trend. Returns a sample
/// of the rows, also less the trend.
template <int Dim>
RowSample<Dim> removeTrend(FitProblem<Dim>& problem);

/// Sets the problem's smoothing, and in 3D the scale of z, unless the user gave them. Returns the random
/// field that they come from, or nothing if none was needed or the values are too few or too flat to give
/// one. If z is scaled, the sample is drawn again.
template <int Dim>
std::optional<FieldEstimate> choosePenalty(FitSetup<Dim>& setup, RowSample<Dim>& sample,
                                           const Progress& progress);

/// Assigns the rows to folds, and gives a large set the sample problem for its early rounds. That is a copy
/// of the problem, so this stage comes last.
template <int Dim>
void prepareFolds(FitProblem<Dim>& problem, RowSample<Dim> sample);

}  // namespace simplex_splines
