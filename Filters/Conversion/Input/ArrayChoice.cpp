#include "Conversion/Input/ArrayChoice.h"

#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkPointData.h>

#include <cmath>

#include "Conversion/BreaklineMarks.h"
#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/Text.h"

namespace simplex_splines {
namespace {

bool holdsWholeNumbers(vtkDataArray& array) {
  if (array.GetNumberOfComponents() != 1 || array.GetName() == nullptr) return false;
  for (vtkIdType i = 0; i < array.GetNumberOfTuples(); ++i) {
    const double number = array.GetComponent(i, 0);
    if (number > std::floor(number)) return false;
  }
  return true;
}

bool countsRows(vtkDataArray& array) {
  // Set by judgement: fewer measurements could rise in steps of 1 by chance.
  constexpr vtkIdType leastRows = 10;
  for (vtkIdType i = 1; i < array.GetNumberOfTuples(); ++i) {
    if (array.GetComponent(i, 0) != array.GetComponent(i - 1, 0) + 1) return false;
  }
  return array.GetNumberOfTuples() >= leastRows;
}

}  // namespace

ArrayChoice::ArrayChoice(vtkInformation* selection) {
  const char* chosen = selection->Get(vtkDataObject::FIELD_NAME());
  if (chosen == nullptr || std::string(chosen) == "None") return;
  name = chosen;
  isCellData = !name.empty() &&
               selection->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_CELLS;
}

vtkDataArray& requireArray(vtkDataSet& data, const std::string& name, const char* property) {
  vtkAbstractArray* found = data.GetPointData()->GetAbstractArray(name.c_str());
  if (found == nullptr && data.GetCellData()->HasArray(name.c_str())) {
    refuse("The array '", name, "', chosen as ", property,
           ", holds cell data, and is needed at the points. Apply Cell Data to Point Data first.");
  }
  if (found == nullptr) {
    std::string present;
    for (int i = 0; i < data.GetPointData()->GetNumberOfArrays(); ++i) {
      const char* other = data.GetPointData()->GetArrayName(i);
      if (other != nullptr) present += joinText(present.empty() ? "'" : ", '", other, "'");
    }
    refuse(
        "The array '", name, "', chosen as ", property, ", is not in the input, or not in all its blocks. ",
        present.empty() ? "The input has no such arrays" : "The input has " + present, ". Choose another.");
  }
  vtkDataArray* numbers = vtkDataArray::SafeDownCast(found);
  if (numbers == nullptr)
    refuse("The array '", name, "', chosen as ", property, ", holds text, not numbers. Choose another.");
  if (numbers->GetNumberOfTuples() != data.GetNumberOfPoints()) {
    refuse("The array '", name, "' has ", numbers->GetNumberOfTuples(), " entries for ",
           data.GetNumberOfPoints(), " points.");
  }
  return *numbers;
}

bool holdsIdentifiers(vtkDataArray& array) {
  if (array.GetName() == nullptr) return false;
  const bool hasTellingName = meaningOf(array.GetName()).role != ColumnRole::Unknown;
  return (namesIdentifiers(array.GetName()) || (!hasTellingName && countsRows(array))) &&
         holdsWholeNumbers(array);
}

bool holdsClasses(vtkDataArray& array) {
  return array.GetName() != nullptr && namesClasses(array.GetName()) && holdsWholeNumbers(array);
}

bool isMeasured(vtkDataArray* array) {
  if (array == nullptr || array->GetName() == nullptr) return false;
  const std::string name = array->GetName();
  return !startsWith(name, "vtk") && name != breaklineTagName && name != breaklineEdgesName &&
         name != cornerTagsName && !holdsIdentifiers(*array);
}

std::string defaultArrayName(vtkDataSetAttributes& arrays) {
  if (isMeasured(arrays.GetScalars())) return arrays.GetScalars()->GetName();
  for (int i = 0; i < arrays.GetNumberOfArrays(); ++i) {
    if (isMeasured(arrays.GetArray(i))) return arrays.GetArrayName(i);
  }
  return "";
}

ArrayChoice valuesBeside(const std::vector<std::string>& taken, vtkDataSet& data) {
  ArrayChoice choice;
  vtkPointData& arrays = *data.GetPointData();
  for (int i = 0; i < arrays.GetNumberOfArrays(); ++i) {
    if (!isMeasured(arrays.GetArray(i))) continue;
    const std::string name = arrays.GetArrayName(i);
    if (std::find(taken.begin(), taken.end(), name) != taken.end()) continue;
    // A table's coordinates stay among its arrays.
    if (const ColumnRole role = meaningOf(name).role; role == ColumnRole::X || role == ColumnRole::Y)
      continue;
    if (!choice.name.empty())
      refuse("The value may be '", choice.name, "' or '", name, "'. Set Values to the array that you want.");
    choice.name = name;
  }
  return choice;
}

bool mayBePreselected(const ArrayChoice& choice, vtkDataSet& data) {
  vtkAbstractArray* chosenInReader = data.GetFieldData()->GetAbstractArray("ValueColumn");
  if (chosenInReader != nullptr && chosenInReader->GetNumberOfValues() == 1 &&
      chosenInReader->GetVariantValue(0).ToString() == choice.name) {
    return false;
  }
  vtkDataSetAttributes& arrays =
      *data.GetAttributes(choice.isCellData ? vtkDataObject::CELL : vtkDataObject::POINT);
  if (vtkDataArray* active = arrays.GetScalars(); active != nullptr && active->GetName() != nullptr)
    return choice.name == active->GetName();
  for (int i = 0; i < arrays.GetNumberOfArrays(); ++i) {
    const char* other = arrays.GetArray(i) == nullptr ? nullptr : arrays.GetArrayName(i);
    if (other != nullptr && other < choice.name && lowerCase(other) < lowerCase(choice.name)) return false;
  }
  return true;
}

}  // namespace simplex_splines
