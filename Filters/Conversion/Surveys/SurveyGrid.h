#pragma once

#include <vtkUnstructuredGrid.h>

#include "Formats/Surfaces/SurfaceSurvey.h"
#include "Support/Parallel.h"

namespace simplex_splines {

/// The cell array that numbers the surfaces of an output with faces, from 0.
constexpr const char* surfaceIdName = "SurfaceId";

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
void writeSurvey(const SurveyTable& survey, vtkUnstructuredGrid& grid);

/// The same for faces and polylines that share their vertices.
void writeSurfaces(const SurfaceSurvey& surfaces, vtkUnstructuredGrid& grid);

/// A point array of numbers or of text for each column.
void writeColumns(const std::vector<TableColumn>& columns, vtkUnstructuredGrid& grid);

/// A cell for each segment of the grid's points, and its label in the cell array of that name.
void setSegmentCells(const std::vector<TableSegment>& segments, const char* labelName,
                     vtkUnstructuredGrid& grid);

}  // namespace simplex_splines
