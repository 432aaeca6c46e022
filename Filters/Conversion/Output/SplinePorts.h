#pragma once

#include <vtkUnstructuredGrid.h>
#include "Conversion/FilterRun.h"
#include "Splines/SplineModel.h"

namespace simplex_splines {

/// As `writeSurface`, with a warning if the port is too coarse to show the model's detail. Under MPI the
/// model comes from `sharedAmong`.
template <int Dim>
Points<Dim> writeSplineSurface(const SplineModel<Dim>& model, int resolution, FilterRun& run,
                               const Progress& progress);

/// Puts the model on the Surface and Model ports, which every rank must have written whole, and keeps this
/// rank's share of each. The Model port is shared out only to carry detail; otherwise the first rank keeps
/// it.
template <int Dim>
void attachToPorts(const SplineModel<Dim>& own, Ranks& ranks, FilterRun& run);
/// For a model that is kept after that: it gives up its own copy of the detail for that of the ports.
template <int Dim>
void shareDetailWithPorts(std::shared_ptr<const SplineModel<Dim>>& model, FilterRun& run);

/// The cells of the spline's mesh.
template <int Dim>
void writeModelCells(const SplineModel<Dim>& model, vtkUnstructuredGrid& grid);

/// The coefficients at their abscissae. A point's id is its coefficient's number.
template <int Dim>
void writeControlNet(const SplineModel<Dim>& model, vtkUnstructuredGrid& grid);

}  // namespace simplex_splines
