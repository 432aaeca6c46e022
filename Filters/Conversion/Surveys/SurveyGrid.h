#pragma once

#include <vtkUnstructuredGrid.h>

#include "Formats/Tables/SurveyTable.h"
#include "Support/Parallel.h"

namespace simplex_splines {

/// How a file was read. A role without a column has "None".
struct Reading {
  std::string x, y, z, value;
  std::string format;
  std::vector<std::string> notes;
  std::int64_t rowsWithoutPosition = 0;
  std::int64_t rowsLeftOut = 0;
};

/// To and from the field data.
void writeReading(const Reading& reading, vtkDataObject& data);
Reading readingOf(vtkDataObject& data);

/// Vertices, polylines or faces, an array for each column, and in the field data how the file was read.
void writeSurvey(const SurveyTable& survey, bool hasFaces, vtkUnstructuredGrid& grid);

}  // namespace simplex_splines
