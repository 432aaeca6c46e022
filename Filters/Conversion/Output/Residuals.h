#pragma once

#include <vtkUnstructuredGrid.h>
#include "Conversion/Input/Measurements.h"
#include "Fitting/FitResult.h"

namespace simplex_splines {

/// This rank's points as vertices. Shares the input's points and arrays where it can, since they may be very
/// many.
void takeOwnPoints(const Measurements& measurements, vtkUnstructuredGrid& grid);

/// Moves an input array out of the way of a result, and returns the name.
const char* freed(const char* name, vtkPointData& arrays);

/// The measurements with what the model makes of them. `isOutlier`, if given, has a flag for each usable one.
void writeResiduals(const Model& model, const std::optional<Flags>& isOutlier,
                    const Measurements& measurements, vtkUnstructuredGrid& grid, const Progress& progress);

/// Adds how the points are predicted when they are held out, to what `writeResiduals` has written. An outlier
/// took no part in the fit, so its residual is such a one already.
void addHeldOutResiduals(const HeldOutResiduals& heldOut, const Model& model,
                         const std::optional<Flags>& isOutlier, const Measurements& measurements,
                         vtkUnstructuredGrid& grid);

}  // namespace simplex_splines
