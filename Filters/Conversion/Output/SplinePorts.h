#pragma once

#include <vtkUnstructuredGrid.h>
#include "Splines/SplineModel.h"

namespace simplex_splines {

/// The cells of the spline's mesh.
template <int Dim>
void writeModelCells(const SplineModel<Dim>& model, vtkUnstructuredGrid& grid);

/// The coefficients at their abscissae. A point's id is its coefficient's number.
template <int Dim>
void writeControlNet(const SplineModel<Dim>& model, vtkUnstructuredGrid& grid);

}  // namespace simplex_splines
