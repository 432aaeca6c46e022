#include "Conversion/Surveys/SurveyGrid.h"

#include <vtkCellData.h>
#include <vtkPointData.h>

#include <numeric>

#include "Conversion/Arrays.h"
#include "Conversion/Grids.h"

namespace simplex_splines {
namespace {

void setSegmentCells(const Table& table, bool hasFaces, vtkUnstructuredGrid& grid) {
  std::vector<std::string> labels;
  grid.Allocate(countOf(table.segments));
  for (size_t i = 0; i < table.segments.size(); ++i) {
    const size_t first = table.segments[i].firstRow;
    const size_t end = i + 1 < table.segments.size() ? table.segments[i + 1].firstRow : table.rowCount;
    std::vector<vtkIdType> ids(end - first);
    std::iota(ids.begin(), ids.end(), first);
    const int faceType = ids.size() == 3 ? VTK_TRIANGLE : VTK_POLYGON;
    const int lineType = ids.size() == 1 ? VTK_VERTEX : VTK_POLY_LINE;
    grid.InsertNextCell(hasFaces && ids.size() > 2 ? faceType : lineType, countOf(ids), ids.data());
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

void writeSurvey(const SurveyTable& survey, bool hasFaces, vtkUnstructuredGrid& grid) {
  const Table& table = survey.table;
  setSurveyPoints(survey, grid);
  if (table.segments.empty()) {
    setVertexCells(grid);
  } else {
    setSegmentCells(table, hasFaces, grid);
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

  const auto nameOf = [&](std::optional<size_t> column) {
    return column ? table.columns[*column].name : "None";
  };
  writeReading({nameOf(choice.x), nameOf(choice.y), nameOf(choice.z), nameOf(choice.value), table.description,
                table.notes, static_cast<std::int64_t>(survey.rowsWithoutPosition),
                static_cast<std::int64_t>(survey.rowsLeftOut)},
               grid);
  if (choice.line) addTexts(*grid.GetFieldData(), "LineColumn", {nameOf(choice.line)});
}

}  // namespace simplex_splines
