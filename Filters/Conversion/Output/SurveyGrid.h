#pragma once

#include <vtkUnstructuredGrid.h>

#include "Formats/Tables/SurveyTable.h"
#include "Support/Parallel.h"

namespace simplex_splines {

/// Vertices or polylines, an array for each column, and in the field data how the file was read.
void writeSurvey(const SurveyTable& survey, vtkUnstructuredGrid& grid);

}  // namespace simplex_splines
