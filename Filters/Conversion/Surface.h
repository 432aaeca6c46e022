#pragma once

#include <vtkUnstructuredGrid.h>
#include "Splines/DomainModel.h"

namespace simplex_splines {

/// The Surface port: the domain, sampled about `resolution` times along each edge of the model's mesh, with
/// the value and its gradient. A height is lifted.
template <int Dim>
void writeSurface(const DomainModel<Dim>& model, int resolution, vtkUnstructuredGrid& grid,
                  const Progress& progress);

}  // namespace simplex_splines
