#pragma once

#include <vtkUnstructuredGrid.h>
#include "Model/DomainModel.h"

namespace simplex_splines {

/// Moves the positions to the samples of a height or a position, and adds the normals. Leaves others alone.
void shapeSurface(const Model& model, const Samples& samples, Points<3>& positions, vtkPointData& arrays);

/// The Surface port: the domain, sampled about `resolution` times along each edge of the model's mesh, with
/// the value and its gradient. A height is lifted, and a position taken. Returns the samples in model
/// coordinates. It is sampled more densely if the model has small features.
template <int Dim>
Points<Dim> writeSurface(const DomainModel<Dim>& model, int resolution, vtkUnstructuredGrid& grid,
                         const Progress& progress, double featureSize = infinity);

}  // namespace simplex_splines
