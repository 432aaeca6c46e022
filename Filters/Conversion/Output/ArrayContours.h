#pragma once

#include <vtkDataSet.h>

#include "Conversion/Output/ContourWriter.h"

namespace simplex_splines {

/// The level sets of a point array, taken as linear on the simplices that VTK cuts the grid's cells into.
/// Those are its 3D cells, or without any its surface cells, which may lie anywhere in space.
void contourArray(vtkDataSet& grid, const std::string& name, int component,
                  const std::vector<double>& isovalues, ContourWriter& writer, const Progress& progress);

}  // namespace simplex_splines
