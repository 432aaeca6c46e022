#pragma once

// What a filter says about its own result, where a map could mislead: holes in the domain, measurements
// that look like slips, and values far beyond those that were measured.

#include <vtkUnstructuredGrid.h>

#include "Conversion/FilterRun.h"
#include "Fitting/LoneValues.h"
#include "Model/Model.h"
#include "Triangulation/AlphaShapes/Holes.h"

namespace simplex_splines {

void addHoleFigures(const Holes& holes, vtkDataObject& data);
void warnOfHoles(const Holes& holes, FilterRun& run);
/// `remedy` is a sentence on how to leave them out.
void warnOfLoneValues(const std::vector<LoneValue>& values, int dimension, const char* remedy,
                      FilterRun& run);

/// Detail is tuned without the limit that keeps the sign, and is then held back by it. The loss shows in
/// residuals that exceed the error which cross validation expects.
void warnOfCostOfSign(double residual, double expectedError, FilterRun& run);

/// `surface` is the whole Surface port of the model, and the ranges are those of the measurements. `remedy`
/// says how this filter can be held back, as in "set a limit".
void warnOfOvershoot(const Model& model, vtkUnstructuredGrid& surface, const std::vector<Box<1>>& valueRanges,
                     const char* remedy, FilterRun& run);

}  // namespace simplex_splines
