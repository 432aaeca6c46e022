#pragma once

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// Halves each listed cell at its longest edge, `times` over, and as many others as keep the mesh conforming
/// (Rivara's method). A box mesh keeps its few shapes however often it is refined.
template <int Dim>
Mesh<Dim> bisectCells(Mesh<Dim> mesh, const std::vector<Index>& cells, int times = 1);

}  // namespace simplex_splines
