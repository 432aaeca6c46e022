#pragma once

#include <vtkUnstructuredGrid.h>

#include "Support/Parallel.h"
#include "Tables/Survey.h"

namespace simplex_splines {

/// Vertices or polylines, an array for each column, and in the field data how the file was read.
void writeSurvey(const Survey& survey, vtkUnstructuredGrid& grid);

}  // namespace simplex_splines
