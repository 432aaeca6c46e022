#include "Conversion/Output/SurveyGrid.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>

#include <numeric>

#include "Conversion/Arrays.h"
#include "Conversion/Grids.h"

namespace simplex_splines {
namespace {

void addTexts(vtkFieldData& data, const std::string& name, const std::vector<std::string>& texts) {
  auto& array = addArray<vtkStringArray>(data, name, 1, countOf(texts));
  for (Index i = 0; i < countOf(texts); ++i) array.SetValue(i, texts[i]);
}

void setSegmentCells(const Table& table, vtkUnstructuredGrid& grid) {
  std::vector<std::string> labels;
  grid.Allocate(countOf(table.segments));
  for (size_t i = 0; i < table.segments.size(); ++i) {
    const size_t first = table.segments[i].firstRow;
    const size_t end = i + 1 < table.segments.size() ? table.segments[i + 1].firstRow : table.rowCount;
    std::vector<vtkIdType> ids(end - first);
    std::iota(ids.begin(), ids.end(), first);
    grid.InsertNextCell(ids.size() > 1 ? VTK_POLY_LINE : VTK_VERTEX, countOf(ids), ids.data());
    labels.push_back(table.segments[i].label);
  }
  addTexts(*grid.GetCellData(), "Label", labels);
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

void writeSurvey(const SurveyTable& survey, vtkUnstructuredGrid& grid) {
  const Table& table = survey.table;
  setSurveyPoints(survey, grid);
  if (table.segments.empty()) {
    std::vector<std::array<Index, 1>> vertices(table.rowCount);
    for (Index i = 0; i < countOf(vertices); ++i) vertices[i] = {i};
    setCells(grid, vertices);
  } else {
    setSegmentCells(table, grid);
  }

  for (const TableColumn& column : table.columns) {
    if (column.isText()) {
      addTexts(*grid.GetPointData(), column.name, column.texts);
    } else {
      addNumbers(*grid.GetPointData(), column.name, column.numbers);
    }
  }
  const ColumnChoice& choice = survey.columns;
  if (choice.value) grid.GetPointData()->SetActiveScalars(table.columns[*choice.value].name.c_str());

  const auto report = [&](const char* property, std::optional<size_t> column) {
    addTexts(*grid.GetFieldData(), property, {column ? table.columns[*column].name : "None"});
  };
  report("XColumn", choice.x);
  report("YColumn", choice.y);
  report("ZColumn", choice.z);
  report("ValueColumn", choice.value);
  if (choice.line) report("LineColumn", choice.line);
  addTexts(*grid.GetFieldData(), "Format", {table.description});
  addFigure(grid, "RowsWithoutPosition", static_cast<Index>(survey.rowsWithoutPosition));
}

}  // namespace simplex_splines
