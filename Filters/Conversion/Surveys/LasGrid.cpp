#include "Conversion/Surveys/LasGrid.h"

#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnsignedShortArray.h>

#include "Conversion/Grids.h"
#include "Conversion/Surveys/SurveyGrid.h"
#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/NameChoice.h"
#include "Formats/Tables/Text.h"

namespace simplex_splines {
namespace {

template <class Number>
vtkSmartPointer<vtkDataArray> arrayOwning(LasBuffer<Number>& buffer, int components, size_t count) {
  using Whole = std::conditional_t<sizeof(Number) == 1, vtkUnsignedCharArray, vtkUnsignedShortArray>;
  vtkNew<std::conditional_t<std::is_integral_v<Number>, Whole, vtkDoubleArray>> array;
  array->SetNumberOfComponents(components);
  if (count > 0)
    array->SetArray(buffer.release(), components * count, /*save=*/0,
                    vtkAbstractArray::VTK_DATA_ARRAY_DELETE);
  return array;
}

}  // namespace

void writeLasPoints(LasPoints& points, const std::string& valueName, vtkUnstructuredGrid& grid) {
  vtkPointData& arrays = *grid.GetPointData();
  double* heights =
      addArray<vtkDoubleArray>(arrays, "z", 1, static_cast<vtkIdType>(points.count)).GetPointer(0);
  for (size_t i = 0; i < points.count; ++i) heights[i] = points.positions[3 * i + 2];
  vtkNew<vtkPoints> positions;
  positions->SetData(arrayOwning(points.positions, 3, points.count));
  grid.SetPoints(positions);
  setVertexCells(grid);

  std::vector<std::string> names{"z"};
  for (LasAttribute& attribute : points.attributes) {
    const auto array =
        std::visit([&](auto& buffer) { return arrayOwning(buffer, 1, points.count); }, attribute.values);
    names.push_back(usableNames({attribute.name})[0]);
    array->SetName(names.back().c_str());
    arrays.AddArray(array);
  }
  std::string value = "None";
  if (lowerCase(valueName) != "none") {
    value = names[valueName.empty() ? 0 : placeOfName(valueName, names, "ValueColumn", "attributes")];
    arrays.SetActiveScalars(value.c_str());
  }
  writeReading({"x", "y", "z", value, points.description, points.notes, 0, points.leftOut}, grid);
}

}  // namespace simplex_splines
