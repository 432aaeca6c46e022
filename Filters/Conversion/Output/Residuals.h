#pragma once

#include <vtkDoubleArray.h>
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

/// How this rank's points are predicted when they are held out. The port shares these arrays with the filter,
/// which keeps them for as long as the fit.
using HeldOutArrays = std::array<vtkSmartPointer<vtkDoubleArray>, 2>;
HeldOutArrays arraysOf(const HeldOutResiduals& heldOut, const Measurements& measurements);

/// Adds them to what `writeResiduals` has written, unless they are null. An outlier took no part in the fit,
/// so its own residual is taken.
void addHeldOutArrays(const HeldOutArrays& heldOut, const Model& model, const std::optional<Flags>& isOutlier,
                      vtkUnstructuredGrid& grid);

}  // namespace simplex_splines
