#include "Conversion/ModelField.h"

#include <vtkPointData.h>
#include <vtkStringArray.h>

#include <vtkIdList.h>
#include "Conversion/Arrays.h"
#include "Loading/ReadModel.h"
#include "Support/Checksum.h"

namespace simplex_splines {
namespace {

const std::string prefix = "SimplexSplines.";

bool isPartOfModel(vtkAbstractArray* array) {
  return array != nullptr && array->GetName() != nullptr &&
         std::string(array->GetName()).rfind(prefix, 0) == 0;
}

const std::string byCells = "cells ";

/// Of the points, or of an array on them. The sum over the cells stays the same when a grid is parted and
/// joined again.
std::string checksumOver(vtkDataSet& grid, vtkDataArray* values, bool isByCells) {
  const auto addPoint = [&](vtkIdType point, Checksum& sum) {
    const double* numbers = values == nullptr ? grid.GetPoint(point) : values->GetTuple(point);
    sum.add(numbers, values == nullptr ? 3 : values->GetNumberOfComponents());
  };
  if (!isByCells) {
    Checksum sum;
    if (values == nullptr) sum.add(static_cast<Index>(grid.GetNumberOfCells()));
    const vtkIdType count = values == nullptr ? grid.GetNumberOfPoints() : values->GetNumberOfTuples();
    for (vtkIdType point = 0; point < count; ++point) addPoint(point, sum);
    return sum.hex();
  }
  if (values != nullptr && values->GetNumberOfTuples() != grid.GetNumberOfPoints()) return "";
  std::uint64_t total = 0;
  vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < grid.GetNumberOfCells(); ++cell) {
    Checksum sum;
    grid.GetCellPoints(cell, ids);
    for (const vtkIdType point : *ids) addPoint(point, sum);
    total += sum.value();
  }
  return joinText(byCells, total);
}

template <class Number>
std::vector<Number> numbersOf(vtkDataArray& array) {
  if (auto* plain = vtkAOSDataArrayTemplate<Number>::FastDownCast(&array))
    return {plain->GetPointer(0), plain->GetPointer(array.GetNumberOfValues())};
  std::vector<Number> numbers;
  numbers.reserve(array.GetNumberOfValues());
  for (vtkIdType i = 0; i < array.GetNumberOfTuples(); ++i) {
    for (int c = 0; c < array.GetNumberOfComponents(); ++c) {
      const double number = array.GetComponent(i, c);
      if (std::is_integral_v<Number> && std::abs(number) > std::numeric_limits<Index>::max()) {
        ModelRecord::damaged(array.GetName(), " holds a number out of range");
      }
      numbers.push_back(static_cast<Number>(number));
    }
  }
  return numbers;
}

ModelRecord::Entry entryOf(vtkAbstractArray& array) {
  vtkDataArray* numbers = vtkDataArray::SafeDownCast(&array);
  if (numbers == nullptr)
    return {1, array.GetNumberOfValues() == 1 ? std::string(array.GetVariantValue(0).ToString()) : ""};
  const bool isReal = array.GetDataType() == VTK_DOUBLE || array.GetDataType() == VTK_FLOAT;
  if (isReal) return {array.GetNumberOfComponents(), numbersOf<double>(*numbers)};
  return {array.GetNumberOfComponents(), numbersOf<Index>(*numbers)};
}

/// Without its detail, which can be large, a record still tells the extent.
ModelRecord recordIn(vtkDataSet& grid, bool withDetail) {
  ModelRecord record;
  for (int i = 0; i < grid.GetFieldData()->GetNumberOfArrays(); ++i) {
    vtkAbstractArray* array = grid.GetFieldData()->GetAbstractArray(i);
    if (!isPartOfModel(array)) continue;
    const std::string name = array->GetName() + prefix.size();
    if (withDetail || name.rfind("Detail", 0) != 0) record.entries[name] = entryOf(*array);
  }
  if (record.entries.empty()) {
    refuse("The input holds no model", grid.GetNumberOfPoints() == 0 ? ": it is empty" : "",
           ". Use the Surface or Model port of a fit, or one of them saved as .vtu.");
  }
  return record;
}

}  // namespace

void attachModel(ModelRecord record, const std::string& valueName, vtkDataSet& grid, bool willBeParted) {
  record.entries["GridChecksum"] = {1, checksumOver(grid, nullptr, willBeParted)};
  if (vtkDataArray* values = grid.GetPointData()->GetArray(valueName.c_str())) {
    record.entries["GridValuesChecksum"] = {1, checksumOver(grid, values, willBeParted)};
  }
  record.seal();
  for (const auto& [name, entry] : record.entries) {
    if (const auto* reals = std::get_if<std::vector<double>>(&entry.content)) {
      addNumbers(*grid.GetFieldData(), prefix + name, *reals, entry.width);
    } else if (const auto* integers = std::get_if<std::vector<Index>>(&entry.content)) {
      addNumbers(*grid.GetFieldData(), prefix + name, *integers, entry.width);
    } else {
      addArray<vtkStringArray>(*grid.GetFieldData(), prefix + name, 1, 1).SetValue(0, record.text(name));
    }
  }
}

std::unique_ptr<Model> readModel(vtkDataSet& grid, const Progress& progress) {
  const ModelRecord record = recordIn(grid, /*withDetail=*/true);
  std::unique_ptr<Model> model = modelFromRecord(record, progress);

  // Field data pass through most filters unchanged, so a model can outlive the grid that it describes.
  const char* remedy = " after the fit. Use the fit's own output here, and apply that filter to the result.";
  const bool isByCells = record.text("GridChecksum").rfind(byCells, 0) == 0;
  if (record.text("GridChecksum") != checksumOver(grid, nullptr, isByCells)) {
    refuse("The model no longer matches its grid, which was moved, cut or merged", remedy);
  }
  vtkDataArray* values = grid.GetPointData()->GetArray(model->quantity().name.c_str());
  if (values != nullptr && record.entries.count("GridValuesChecksum") != 0 &&
      record.text("GridValuesChecksum") != checksumOver(grid, values, isByCells)) {
    refuse("The model no longer matches its grid, whose array '", model->quantity().name, "' was changed",
           remedy);
  }
  return model;
}

bool hasModel(vtkDataSet& grid) {
  for (int i = 0; i < grid.GetFieldData()->GetNumberOfArrays(); ++i) {
    if (isPartOfModel(grid.GetFieldData()->GetAbstractArray(i))) return true;
  }
  return false;
}

ModelExtent readModelExtent(vtkDataSet& grid) {
  return Model::extentOf(recordIn(grid, /*withDetail=*/false));
}

void removeModel(vtkDataObject& data) {
  for (int i = data.GetFieldData()->GetNumberOfArrays() - 1; i >= 0; --i) {
    if (isPartOfModel(data.GetFieldData()->GetAbstractArray(i))) data.GetFieldData()->RemoveArray(i);
  }
}

}  // namespace simplex_splines
