#include "Conversion/Surveys/SurveyGrid.h"

#include <vtkCellData.h>
#include <vtkPointData.h>

#include <map>
#include <numeric>

#include "Conversion/Arrays.h"
#include "Conversion/Grids.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

void addFaceOrLine(const std::vector<vtkIdType>& ids, bool isFace, vtkUnstructuredGrid& grid) {
  const int faceType = ids.size() == 3 ? VTK_TRIANGLE : VTK_POLYGON;
  const int lineType = ids.size() == 1 ? VTK_VERTEX : VTK_POLY_LINE;
  grid.InsertNextCell(isFace && ids.size() > 2 ? faceType : lineType, countOf(ids), ids.data());
}

/// Segments with the same label are one surface.
void numberSurfaces(const std::vector<TableSegment>& segments, vtkUnstructuredGrid& grid) {
  std::map<std::string, int> numbers;
  std::vector<int> ids;
  ids.reserve(segments.size());
  for (const TableSegment& segment : segments)
    ids.push_back(numbers.emplace(segment.label, countOf(numbers)).first->second);
  addNumbers(*grid.GetCellData(), surfaceIdName, ids);
}

void setSurveyPoints(const SurveyTable& survey, vtkUnstructuredGrid& grid) {
  Points<3> points(survey.table.rowCount);
  for (size_t row = 0; row < points.size(); ++row) {
    const auto at = [&](size_t column) { return survey.table.columns[column].numbers[row]; };
    points[row] = {at(survey.columns.x), at(survey.columns.y), survey.columns.z ? at(*survey.columns.z) : 0};
  }
  setPoints(grid, points);
}

}  // namespace

void writeReading(const Reading& reading, vtkDataObject& data) {
  vtkFieldData& fields = *data.GetFieldData();
  addTexts(fields, "XColumn", {reading.x});
  addTexts(fields, "YColumn", {reading.y});
  addTexts(fields, "ZColumn", {reading.z});
  addTexts(fields, "ValueColumn", {reading.value});
  addTexts(fields, "Format", {reading.format});
  if (!reading.notes.empty()) addTexts(fields, "Notes", reading.notes);
  addCount(data, "RowsWithoutPosition", reading.rowsWithoutPosition);
  addCount(data, "RowsLeftOut", reading.rowsLeftOut);
}

Reading readingOf(vtkDataObject& data) {
  const auto countNamed = [&](const char* name) {
    vtkDataArray* array = data.GetFieldData()->GetArray(name);
    return array == nullptr ? 0 : static_cast<std::int64_t>(array->GetComponent(0, 0));
  };
  return {fieldText(data, "XColumn"),        fieldText(data, "YColumn"), fieldText(data, "ZColumn"),
          fieldText(data, "ValueColumn"),    fieldText(data, "Format"),  fieldTexts(data, "Notes"),
          countNamed("RowsWithoutPosition"), countNamed("RowsLeftOut")};
}

void writeColumns(const std::vector<TableColumn>& columns, vtkUnstructuredGrid& grid) {
  for (const TableColumn& column : columns) {
    if (column.isText()) {
      addTexts(*grid.GetPointData(), column.name, column.texts);
    } else {
      addNumbers(*grid.GetPointData(), column.name, column.numbers);
    }
  }
}

void setSegmentCells(const std::vector<TableSegment>& segments, const char* labelName,
                     vtkUnstructuredGrid& grid) {
  std::vector<std::string> labels;
  grid.Allocate(countOf(segments));
  for (size_t i = 0; i < segments.size(); ++i) {
    const size_t first = segments[i].firstRow;
    const size_t end = i + 1 < segments.size() ? segments[i + 1].firstRow : grid.GetNumberOfPoints();
    std::vector<vtkIdType> ids(end - first);
    std::iota(ids.begin(), ids.end(), first);
    addFaceOrLine(ids, segments[i].isFace, grid);
    labels.push_back(segments[i].label);
  }
  addTexts(*grid.GetCellData(), labelName, labels);
}

void writeSurvey(const SurveyTable& survey, vtkUnstructuredGrid& grid) {
  const Table& table = survey.table;
  setSurveyPoints(survey, grid);
  if (table.segments.empty()) {
    setVertexCells(grid);
  } else {
    setSegmentCells(table.segments, "Label", grid);
  }
  if (std::any_of(table.segments.begin(), table.segments.end(), std::mem_fn(&TableSegment::isFace)))
    numberSurfaces(table.segments, grid);

  writeColumns(table.columns, grid);
  const ColumnChoice& choice = survey.columns;
  if (choice.value) grid.GetPointData()->SetActiveScalars(table.columns[*choice.value].name.c_str());

  const auto nameOf = [&](std::optional<size_t> column) {
    return column ? table.columns[*column].name : "None";
  };
  writeReading({nameOf(choice.x), nameOf(choice.y), nameOf(choice.z), nameOf(choice.value), table.description,
                table.notes, static_cast<std::int64_t>(survey.rowsWithoutPosition),
                static_cast<std::int64_t>(survey.rowsLeftOut)},
               grid);
  if (choice.line) addTexts(*grid.GetFieldData(), "LineColumn", {nameOf(choice.line)});
}

void writeSurfaces(const SurfaceSurvey& surfaces, vtkUnstructuredGrid& grid) {
  writeSurvey(surfaces.vertices, grid);
  if (surfaces.cells.empty()) return;
  // This discards the cells of single points.
  grid.Allocate(countOf(surfaces.cells));
  std::vector<std::string> labels;
  std::vector<int> ids;
  Renumbering numbers(surfaces.names.size());
  for (const SurfaceCell& cell : surfaces.cells) {
    addFaceOrLine({cell.corners.begin(), cell.corners.end()}, cell.isFace, grid);
    labels.push_back(surfaces.names[cell.surface]);
    ids.push_back(numbers(static_cast<Index>(cell.surface)));
  }
  addTexts(*grid.GetCellData(), "Label", labels);
  addNumbers(*grid.GetCellData(), surfaceIdName, ids);
}

}  // namespace simplex_splines
