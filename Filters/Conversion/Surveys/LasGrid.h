#pragma once

#include <vtkUnstructuredGrid.h>

#include "Formats/Las/LasFile.h"

namespace simplex_splines {

/// Vertices with an array for z and for each attribute, which take over the buffers. `valueName` chooses the
/// active array; if it is empty, that is z.
void writeLasPoints(LasPoints& points, const std::string& valueName, vtkUnstructuredGrid& grid);

}  // namespace simplex_splines
